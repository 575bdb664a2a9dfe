// The source `argv`. A switch is a flag that needs no value, such as `--debug`.
import { ModCFGError, type Path } from "../../errors.js";
import { listKeys } from "../../schema/shape/keys.js";
import { findKey, findNearMiss } from "../../schema/shape/names.js";
import type { Shape } from "../../schema/shape/shape.js";
import { preprocessorOf } from "../../schema/validate/preprocess.js";
import { runSchema } from "../../schema/validate/run.js";
import { UntypedText } from "../../schema/validate/text.js";
import { guessValue, parseBoolean } from "../../schema/validate/typing.js";
import { quoteForMessage } from "../../text/characters.js";
import { closestMatch } from "../../values/nearest.js";
import { pathStartsWith, toIndex, toPath, valueAt, writePath } from "../../values/path.js";
import { throwIssue, type Origin } from "../errors.js";
import { assignmentLayers, type Layer } from "../layer.js";
import { Aliases } from "./aliases.js";
import { readFileLayers } from "./file.js";
import type { PlaceholderOptions, Source, SourceContext } from "./source.js";
import { knownKeys } from "./variable-names.js";

/**
 * Matches a flag's steps to keys. Returns the matched `path` as the schema spells it, and the `rest` that matches no
 * key: `server.max-size` gives the path `server.maxSize`.
 */
function matchFlag(flag: string, { shape, below }: SourceContext): { path: Path; rest: Path } {
  let steps: Path;
  try {
    steps = toPath(flag);
  } catch (error) {
    if (error instanceof ModCFGError) return { path: [], rest: [flag] };
    throw error;
  }
  const path: (string | number)[] = [];
  for (const step of steps) {
    const isIndex = typeof step === "number" ? shape.is("array") || shape.isOpen : shape.is("array");
    // A union may be a list in one branch, and a map in another.
    const key =
      (isIndex ? toIndex(step) : undefined) ??
      findKey(knownKeys(shape, below), String(step)) ??
      (shape.isOpen ? step : undefined);
    if (key === undefined) break;
    path.push(key);
    [shape, below] = [shape.child(key), valueAt(below, [key])];
  }
  return { path, rest: steps.slice(path.length) };
}

/**
 * Reports a flag that matches no setting. A program has flags of its own, so this warns only if the flag starts with a
 * known key or looks like a typo of one. Any other flag goes to the debug log.
 */
function reportUnmatchedFlag(flag: string, path: Path, rest: Path, { shape, logger, warn }: SourceContext): void {
  const message = `the argument ${quoteForMessage(`--${flag}`)} matches no setting`;
  const inSection = path.length > 0 ? closestMatch(String(rest[0]), shape.at(path).keys) : undefined;
  const meant =
    inSection === undefined
      ? findNearMiss(
          flag.replace(/^no-/, ""),
          listKeys(shape).map((key) => writePath(key.path)),
        )
      : writePath([...path, inSection, ...rest.slice(1)]);
  if (meant !== undefined) warn(`${message}; did you mean --${meant}?`);
  else if (path.length > 0) warn(message);
  else logger?.debug?.(message);
}

/**
 * Adds a flag's layer to `layers`: at the end, or before the layers for later items of the same list. Flags may come in
 * any order, but a list is built from its first item on.
 */
function addInOrder(layers: Layer[], layer: Layer): void {
  const isLaterItem = ({ path }: Layer): boolean => {
    const fork = path.findIndex((step, depth) => step !== layer.path[depth]);
    return typeof path[fork] === "number" && typeof layer.path[fork] === "number" && path[fork] > layer.path[fork];
  };
  const isReplaced = (index: number): boolean =>
    layers.slice(index).some(({ path }) => pathStartsWith(layer.path, path));
  const place = layers.findIndex((other, index) => isLaterItem(other) && !isReplaced(index));
  layers.splice(place < 0 ? layers.length : place, 0, layer);
}

/** Returns whether a flag is `--config`, which names a settings file unless the schema has a key `config`. */
const isConfigFileFlag = (flag: string, { shape }: SourceContext): boolean =>
  flag === "config" && !shape.keys.includes("config");

/** Returns whether the setting at a path is a boolean, by the schema or else by an earlier source's value. */
function isSwitchAt(path: Path, { shape: all, below }: SourceContext): boolean {
  const shape = all.at(path);
  if (shape.types.length === 0) return typeof valueAt(below, path) === "boolean";
  return shape.is("boolean") || shape.annotation("booleanWords") !== undefined;
}

/**
 * Returns whether a switch should give the text "true" or "false" and not a boolean, because a preprocessor of the key
 * or of a section around it may expect text. Under a section's preprocessor, a key that takes any string gets the
 * boolean, since it would keep the word as it is.
 */
const mayWantText = (path: Path, own: Shape, { shape }: SourceContext): boolean =>
  preprocessorOf(own) !== undefined ||
  (!own.is("string") && path.some((_, depth) => shape.at(path.slice(0, depth)).annotation("isPreprocessed")));

/** Returns whether the word after a switch is its value, as in `--debug off`, and not an argument of the program. */
function isValueOfSwitch(word: string, shape: Shape): boolean {
  if (parseBoolean(word) !== undefined) return true;
  const transformer = shape.annotation("booleanWords") && shape.annotation("transformer");
  if (typeof transformer === "object") return runSchema(transformer, word).failures.length === 0;
  return shape.types.some((type) => type !== "boolean" && type !== "null");
}

/**
 * Parses command-line arguments up to `--`. Returns the layers of the `--config` files, and then those of the flags.
 */
function readArguments(given: readonly string[], aliases: Aliases, context: SourceContext): Layer[] {
  const args = [...given];
  const files: Layer[] = [];
  const layers: Layer[] = [];
  /** The values so far of each list's flag, which may be given once for each item. */
  const repeats = new Map<string, UntypedText[]>();
  for (let index = 0; index < args.length && args[index] !== "--"; index++) {
    args.splice(
      index,
      1,
      ...aliases.splitShortFlags(args[index]!, (flag) => isSwitchAt(matchFlag(flag, context).path, context)),
    );
    const [, name = "", attached] = /^(--?[^=]+)(?:=(.*))?$/s.exec(args[index]!) ?? [];
    const flag = aliases.toLongFlag(name);
    if (flag === undefined) continue;
    const origin: Origin = { kind: "argv", name };
    const next = args[index + 1];
    const hasNoValue = next === undefined || next.startsWith("--") || aliases.startsWithShortAlias(next);
    const takeValue = (path: Path): string =>
      attached ?? (hasNoValue ? throwIssue(path, "this flag needs a value", origin) : args[++index]!);
    if (isConfigFileFlag(flag, context)) {
      files.push(...context.collecting(() => readFileLayers(takeValue([]), {}, context)));
      continue;
    }

    const isNegated = flag.startsWith("no-") && attached === undefined && !findKey(context.shape.keys, flag);
    const { path, rest } = matchFlag(isNegated ? flag.slice("no-".length) : flag, context);
    if (rest.length > 0 || path.length === 0) {
      reportUnmatchedFlag(flag, path, rest, context);
      continue;
    }
    const shape = context.shape.at(path);
    const isSwitch = isSwitchAt(path, context);
    const standsAlone =
      attached === undefined &&
      (hasNoValue ? isSwitch || shape.types.length === 0 : isSwitch && !isValueOfSwitch(next, shape));
    const read = (): unknown => {
      if (isNegated || standsAlone) {
        return mayWantText(path, shape, context) ? new UntypedText(String(!isNegated), guessValue) : !isNegated;
      }
      if (attached === undefined && hasNoValue && typeof path.at(-1) === "number" && shape.isSection) return {};
      const texts = [...(repeats.get(writePath(path)) ?? []), new UntypedText(takeValue(path), guessValue)];
      if (shape.is("array")) repeats.set(writePath(path), texts);
      return texts.length > 1 ? texts : texts[0];
    };
    for (const layer of context.collecting(() => assignmentLayers(origin, path, read()))) addInOrder(layers, layer);
  }
  return [...files, ...layers];
}

/** The options of `argv`. */
export interface ArgvOptions extends PlaceholderOptions {
  /** Whether `--help` makes the first load print `config.help()` and end the process with the exit code 0. */
  help?: boolean;
  /**
   * Other names for settings: `{ p: "server.port" }` gives `-p`, and `{ port: "server.port" }` gives `--port`. Letters
   * can be joined to their value or to each other, as in `-p80` and `-dv`.
   */
  aliases?: Readonly<Record<string, string | Path>>;
}

/**
 * Returns a source that reads command-line flags, such as `--server.port 80`, `--no-debug` and `--pets[1].age=5`.
 * `--config FILE` loads a file, which the flags override. `args` defaults to the process's own arguments.
 */
export function argv(
  args?: readonly string[],
  { help = false, aliases: names, placeholders }: ArgvOptions = {},
): Source {
  const aliases = new Aliases(names);
  const all = (): readonly string[] => args ?? process.argv.slice(2);
  return {
    kind: "argv",
    placeholders,
    read(context) {
      for (const [name, flag] of aliases.flags) {
        if (isConfigFileFlag(flag, context) || matchFlag(flag, context).rest.length === 0) continue;
        context.warn(`${name} is an alias of ${flag}, which is not a setting`);
      }
      return readArguments(all(), aliases, context);
    },
    spell: (path) => [`--${writePath(path)}`, ...aliases.namesOf(path)],
    asksForHelp: () => help && all().find((arg) => arg === "--help" || arg === "--") === "--help",
  };
}
