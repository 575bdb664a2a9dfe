import { ModCFGError, type Path } from "../../errors.js";
import { mention } from "../../syntax/characters.js";
import { TOO_DEEP, MAX_DEPTH } from "../../syntax/tree.js";
import { toIndex, toPath, valueAt, writePath } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { refuse, type Origin } from "../errors.js";
import { Text, layerOf, type Layer } from "../layer.js";
import { findKey, guessValue } from "../../schema/typing.js";
import { keysAt } from "./env.js";
import { readFile } from "./file.js";
import type { Source, SourceContext } from "./source.js";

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

function assignment(origin: Origin, path: Path, value: unknown): Layer[] {
  return path.length > MAX_DEPTH ? refuse([], TOO_DEEP, origin) : [layerOf(origin, path, value)];
}

function readArguments(args: readonly string[], context: SourceContext): Layer[] {
  const files: Layer[] = [];
  const layers: Layer[] = [];
  /** A flag for a list may come once for each item. */
  const repeats = new Map<string, Text[]>();
  for (let index = 0; index < args.length && args[index] !== "--"; index++) {
    const [, flag, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(args[index]!) ?? [];
    if (flag === undefined) continue;
    const origin: Origin = { kind: "argv", name: `--${flag}` };
    const next = args[index + 1];
    const takeValue = (path: Path): string =>
      attached ??
      (next === undefined || next.startsWith("--") ? refuse(path, "this flag needs a value", origin) : args[++index]!);
    if (flag === "config" && !context.shape.keys.includes("config")) {
      files.push(...context.attempt(() => readFile(takeValue([]), {}, context)));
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
      const texts = [...(repeats.get(writePath(path)) ?? []), new Text(takeValue(path), guessValue)];
      if (shape.is("array")) repeats.set(writePath(path), texts);
      return texts.length > 1 ? texts : texts[0];
    };
    layers.push(...context.attempt(() => assignment(origin, path, read())));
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

/** An object, or a list of `key=value` strings. */
export function values(data: object | readonly string[], name = "values"): Source {
  const origin: Origin = { kind: "values", name };
  const readPair = (pair: string): Layer[] => {
    const [, key, text] = /^([^=]+)=(.*)$/s.exec(pair) ?? refuse([], "each string must be key=value", origin);
    return assignment(origin, toPath(key!.trim()), new Text(text!, guessValue));
  };
  if (!Array.isArray(data) && !isPlainObject(data)) {
    throw new TypeError("values takes a plain object, or a list of key=value strings");
  }
  return {
    kind: "values",
    read: (context) =>
      Array.isArray(data)
        ? data.flatMap((pair) => context.attempt(() => readPair(pair)))
        : [{ ...layerOf(origin, [], data), given: data }],
  };
}
