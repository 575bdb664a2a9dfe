import { ModCFGError, type Path } from "../../errors.js";
import { findKey } from "../../schema/names.js";
import { UntypedText } from "../../schema/text.js";
import { guessValue } from "../../schema/typing.js";
import { mention } from "../../syntax/characters.js";
import { toIndex, toPath, valueAt, writePath } from "../../values/path.js";
import { refuse, type Origin } from "../errors.js";
import { assignment, type Layer } from "../layer.js";
import { readFile } from "./file.js";
import type { Source, SourceContext } from "./source.js";
import { keysAt } from "./variables.js";

/** The setting that a flag names, with its keys as the schema spells them. */
function settingOf(flag: string, { shape, below }: SourceContext): Path | undefined {
  let steps: Path;
  try {
    steps = toPath(flag);
  } catch (error) {
    if (error instanceof ModCFGError) return undefined;
    throw error;
  }
  const path: (string | number)[] = [];
  for (const step of steps) {
    const isIndex = typeof step === "number" ? shape.is("array") || shape.isOpen : shape.is("array");
    const key = isIndex
      ? toIndex(step)
      : (findKey(keysAt(shape, below), String(step)) ?? (shape.isOpen ? step : undefined));
    if (key === undefined) return undefined;
    path.push(key);
    [shape, below] = [shape.child(key), valueAt(below, [key])];
  }
  return path.length > 0 ? path : undefined;
}

function readArguments(args: readonly string[], context: SourceContext): Layer[] {
  const files: Layer[] = [];
  const layers: Layer[] = [];
  /** A flag for a list may come once for each item. */
  const repeats = new Map<string, UntypedText[]>();
  for (let index = 0; index < args.length && args[index] !== "--"; index++) {
    const [, flag, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(args[index]!) ?? [];
    if (flag === undefined) continue;
    const origin: Origin = { kind: "argv", name: `--${flag}` };
    const next = args[index + 1];
    const takeValue = (path: Path): string =>
      attached ??
      (next === undefined || next.startsWith("--") ? refuse(path, "this flag needs a value", origin) : args[++index]!);
    if (flag === "config" && !context.shape.keys.includes("config")) {
      files.push(...context.collecting(() => readFile(takeValue([]), {}, context)));
      continue;
    }

    const isNegated = flag.startsWith("no-") && attached === undefined && !findKey(context.shape.keys, flag);
    const path = settingOf(isNegated ? flag.slice("no-".length) : flag, context);
    if (!path) {
      context.logger?.debug?.(`the argument ${mention(origin.name)} matches no setting`);
      continue;
    }
    const shape = context.shape.at(path);
    const isSwitch = shape.types.length > 0 ? shape.is("boolean") : typeof valueAt(context.below, path) === "boolean";
    const hasNoValue = next === undefined || next.startsWith("--");
    const isOnlySwitch = isSwitch && shape.types.every((type) => type === "boolean" || type === "null");
    const standsAlone =
      attached === undefined &&
      (hasNoValue ? isSwitch || shape.types.length === 0 : isOnlySwitch && !/^(true|false)$/.test(next));
    const read = (): unknown => {
      if (isNegated || standsAlone) return !isNegated;
      const texts = [...(repeats.get(writePath(path)) ?? []), new UntypedText(takeValue(path), guessValue)];
      if (shape.is("array")) repeats.set(writePath(path), texts);
      return texts.length > 1 ? texts : texts[0];
    };
    layers.push(...context.collecting(() => assignment(origin, path, read())));
  }
  return [...files, ...layers];
}

/** Flags such as `--server.port 80`, `--no-debug` and `--pets[1].age=5`, above the files that `--config` names. */
export function argv(args?: readonly string[]): Source {
  return {
    kind: "argv",
    read: (context) => readArguments(args ?? process.argv.slice(2), context),
    spell: (path) => `--${writePath(path)}`,
  };
}
