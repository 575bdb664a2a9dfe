// Finds the settings that variables name, for the environment and for dotenv files.
import { ModCFGError, type Path } from "../../errors.js";
import { withoutLastBreak } from "../../formats/scalars.js";
import { findKey } from "../../schema/names.js";
import { Shape } from "../../schema/shape.js";
import { UntypedText } from "../../schema/text.js";
import { guessValue } from "../../schema/typing.js";
import { mention } from "../../syntax/characters.js";
import { decode } from "../../syntax/decode.js";
import { MAX_DEPTH } from "../../syntax/tree.js";
import { toIndex, valueAt } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import { refuse, type Origin } from "../errors.js";
import { layerOf, type Layer } from "../layer.js";
import type { SourceContext } from "./source.js";

export type Variables = Readonly<Record<string, string | undefined>>;

/** The keys that the schema or the earlier layers have. */
export function keysAt(shape: Shape, below: unknown): string[] {
  return [...shape.keys, ...(shape.isOpen && isPlainObject(below) ? Object.keys(below) : [])];
}

/** The path that a name spells. Any `_` may part two keys, and `__` does. With `mayInvent`, an open map takes new keys. */
function match(name: string, shape: Shape, below: unknown, mayInvent: boolean): Path | undefined {
  if (name === "") return [];
  const segment = name.split("__", 1)[0]!;
  const ends = [...segment.matchAll(/_|$/g)].map(({ index }) => index);
  const follow = (step: string | number | undefined, end: number, invents: boolean): Path | undefined => {
    const rest =
      step === undefined
        ? undefined
        : match(name.slice(end).replace(/^_+/, ""), shape.child(step), valueAt(below, [step]), invents);
    return rest && [step!, ...rest];
  };
  const isList = shape.is("array") || Array.isArray(below);
  for (const end of ends.toReversed()) {
    const path = follow(
      isList ? toIndex(name.slice(0, end)) : findKey(keysAt(shape, below), name.slice(0, end)),
      end,
      mayInvent && (end === segment.length || !isScalar(below, name.slice(0, end))),
    );
    if (path) return path;
  }
  if (!mayInvent || !shape.isOpen || isList) return undefined;
  // In a record of sections, the name ends with one of their keys.
  for (const end of ends.slice(0, -1)) {
    const path = follow(name.slice(0, end).toLowerCase(), end, false);
    if (path) return path;
  }
  return follow(segment.toLowerCase(), segment.length, true);
}

/** With `log: true` below, `LOG_LEVEL` is a key beside it and not one inside it. */
function isScalar(map: unknown, name: string): boolean {
  const key = isPlainObject(map) ? findKey(Object.keys(map), name) : undefined;
  return key !== undefined && !isCollection(valueAt(map, [key]));
}

function readSecret(path: string, setting: Path, origin: Origin, { disk }: SourceContext): string {
  try {
    return withoutLastBreak(decode(disk.read(path), { filename: path }).text.replace(/^\ufeff/, ""));
  } catch (error) {
    if (!(error instanceof ModCFGError)) throw error;
    return refuse(setting, `${mention(path)}: ${error.reason}`, origin);
  }
}

export const withSeparator = (prefix: string): string => (/[A-Za-z\d]$/.test(prefix) ? `${prefix}_` : prefix);

function byPath({ path: a }: Layer, { path: b }: Layer): number {
  const index = a.findIndex((step, at) => step !== b[at]);
  if (index < 0 || index >= b.length) return a.length - b.length;
  return typeof a[index] === "number" && typeof b[index] === "number"
    ? a[index] - b[index]
    : String(a[index]) < String(b[index])
      ? -1
      : 1;
}

export function variableLayers(
  given: string,
  variables: Variables,
  originOf: (name: string) => Origin,
  context: SourceContext,
): Layer[] {
  const { shape, below } = context;
  const prefix = withSeparator(given);
  const layers = Object.entries(variables).flatMap(([variable, text]) => {
    const name = variable.slice(prefix.length).replace(/^_+/, "");
    if (text === undefined || !variable.startsWith(prefix) || name === "" || name.length > MAX_DEPTH) return [];
    const known = match(name, shape, below, false);
    const stem =
      known || !name.endsWith("_FILE")
        ? undefined
        : match(name.slice(0, -"_FILE".length), shape, below, shape.types.length > 0);
    const isSecret = stem !== undefined && !shape.at(stem).is("object") && !isPlainObject(valueAt(below, stem));
    const path = isSecret ? stem : (known ?? match(name, shape, below, true));
    if (!path && prefix) context.logger?.warn?.(`the variable ${mention(variable)} matches no setting`);
    if (!path) return [];
    const origin = originOf(variable);
    return context.collecting(() => [
      layerOf(
        origin,
        path,
        isSecret ? new UntypedText(readSecret(text, path, origin, context)) : new UntypedText(text, guessValue),
      ),
    ]);
  });
  // A section before its keys, and a list's items in their order.
  return layers.toSorted(byPath);
}
