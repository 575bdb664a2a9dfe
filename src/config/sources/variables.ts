// Turns variables into layers, for the environment and for dotenv files.
import { ModCFGError, type Path } from "../../errors.js";
import { withoutLastBreak } from "../../formats/scalars.js";
import { listKeys } from "../../schema/shape/keys.js";
import { nearMiss } from "../../schema/shape/names.js";
import { Shape } from "../../schema/shape/shape.js";
import { UntypedText } from "../../schema/validate/text.js";
import { guessValue, knownShape, mayBeEmpty, parseMap } from "../../schema/validate/typing.js";
import { mention } from "../../text/characters.js";
import { decode } from "../../syntax/decode.js";
import type { Enums } from "../../values/enum.js";
import { valueAt } from "../../values/path.js";
import { refuse, type Origin } from "../errors.js";
import { layerOf, type Layer } from "../layer.js";
import type { SourceContext } from "./source.js";
import { settingOf, variableName, withSeparator, type NamedSetting } from "./variable-names.js";

export type Variables = Readonly<Record<string, string | undefined>>;

function readSecret(path: string, setting: Path, origin: Origin, { disk }: SourceContext): string {
  try {
    return withoutLastBreak(decode(disk.read(path), { filename: path }).text.replace(/^\ufeff/, ""));
  } catch (error) {
    if (!(error instanceof ModCFGError)) throw error;
    return refuse(setting, `${mention(path)}: ${error.reason}`, origin);
  }
}

function byPath({ path: a }: Layer, { path: b }: Layer): number {
  const index = a.findIndex((step, at) => step !== b[at]);
  if (index < 0 || index >= b.length) return a.length - b.length;
  return typeof a[index] === "number" && typeof b[index] === "number"
    ? a[index] - b[index]
    : String(a[index]) < String(b[index])
      ? -1
      : 1;
}

export interface Variable extends NamedSetting {
  text: string;
  origin: Origin;
}

/** Compose and CI systems pass an unset variable as an empty one. So that is unset, unless its key may be empty. */
function isUnset({ text, path, namesFile }: Variable, { shape, below }: SourceContext): boolean {
  if (text !== "" || namesFile) return text === "";
  const [own, replaced] = [shape.at(path), valueAt(below, path)];
  const mustBeNull =
    own.is("null") && replaced === undefined && shape.at(path.slice(0, -1)).requires(String(path.at(-1)));
  return !mustBeNull && !mayBeEmpty(knownShape(own, replaced));
}

export function layersOfVariables(variables: Variable[], context: SourceContext): Layer[] {
  const layerFor = ({ text, origin, path, namesFile }: Variable): Layer =>
    namesFile
      ? layerOf(origin, path, new UntypedText(readSecret(text, path, origin, context)))
      : { ...layerOf(origin, path, new UntypedText(text, guessValue)), isEmptyVariable: text === "" };
  const layers = variables
    .filter((variable) => !isUnset(variable, context))
    .flatMap((variable) => context.collecting(() => [layerFor(variable)]));
  // A section before its keys, and a list's items in their order.
  return layers.toSorted(byPath);
}

/** Whether text can be a value of this shape. `USER=bob` is no section, and so is about something else. */
function canSpell(text: string, shape: Shape, enums: Enums | undefined): boolean {
  const isStructured = (own: Shape): boolean =>
    own.types.length > 0 && own.types.every((type) => ["object", "null"].includes(type));
  if (shape.types.join() === "array" && isStructured(shape.child(0))) return /[[{:=]/.test(text);
  if (!isStructured(shape) || text.trimStart().startsWith("{") || (text === "null" && shape.is("null"))) return true;
  const keys = Object.keys(parseMap(new UntypedText(text), shape, enums) ?? {});
  return keys.some((key) => shape.keys.includes(key) || (shape.isOpen && /^[\w.-]{2,}$|^[a-z]$/.test(key)));
}

function reportUnmatched(variable: string, prefix: string, context: SourceContext): void {
  if (context.sources.some(({ bindings }) => bindings?.has(variable.replace(/_FILE$/, "")))) return;
  const message = `the variable ${mention(variable)} matches no setting`;
  const meant = nearMiss(
    variable.slice(prefix.length),
    listKeys(context.shape).map(({ path }) => variableName(path)),
  );
  // Without a logger, only a slip is worth a warning: platforms set variables of their own with an application's prefix.
  if (context.logger?.warn) context.logger.warn(message);
  else if (meant !== undefined) context.warn(`${message}; did you mean ${prefix}${meant}?`);
}

/** A dotenv file takes the environment's place, so it may also use the names that `env` and `bindEnv` read. */
export function variableLayers(
  prefix: string,
  variables: Variables,
  originOf: (name: string) => Origin,
  context: SourceContext,
  { isDotenv = false } = {},
): Layer[] {
  const otherPrefixes = isDotenv ? context.sources.flatMap((source) => source.prefix || []) : [];
  const found = Object.entries(variables).flatMap(([variable, text]): Variable[] => {
    const bound = isDotenv
      ? context.sources.find(({ bindings }) => bindings?.has(variable))?.bindings!.get(variable)
      : undefined;
    if (text !== undefined && bound) return [{ path: bound, namesFile: false, text, origin: originOf(variable) }];
    const prefixes = [prefix, ...otherPrefixes].map(withSeparator).filter((each) => variable.startsWith(each));
    if (text === undefined || prefixes.length === 0) return [];
    const names = prefixes.map((each) => variable.slice(each.length).replace(/^_+/, ""));
    const setting =
      names.map((name) => settingOf(name, context)).find(Boolean) ??
      settingOf(names.at(-1)!, context, { mayInvent: true });
    if (!setting && prefixes.at(-1) && names.at(-1)) reportUnmatched(variable, prefixes.at(-1)!, context);
    if (!setting) return [];
    const origin = originOf(variable);
    const shape = knownShape(context.shape.at(setting.path), valueAt(context.below, setting.path));
    const isUnrelated =
      prefix === "" && origin.kind !== "file" && !setting.namesFile && !canSpell(text, shape, context.enums);
    return isUnrelated ? [] : [{ ...setting, text, origin }];
  });
  return layersOfVariables(found, context);
}
