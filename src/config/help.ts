// The text of `config.help()`.
import { writeOnOneLine } from "../dump/dumps.js";
import { mapScalars } from "../formats/write.js";
import { fitsDiscriminators } from "../schema/shape/choices.js";
import { describeType, listDirectKeys, type SchemaKey } from "../schema/shape/keys.js";
import { Shape } from "../schema/shape/shape.js";
import { escapeInvisible } from "../text/characters.js";
import { writePath } from "../values/path.js";
import { toPrintable } from "./explain.js";
import { Masker } from "./resolve/masker.js";
import { variablesAndFlagsFor, type Setup } from "./resolve/setup.js";

/** Writes any value as one line of ModCFG for a person to read, including functions, cycles and `NaN`. */
export const displayValue = (value: unknown): string =>
  writeOnOneLine(mapScalars(toPrintable(value), (scalar) => (Number.isNaN(scalar) ? "NaN" : scalar)));

const indentLines = (lines: string[], margin: string): string[] => lines.map((line) => margin + line);

/** Returns the non-empty lines of a shape's description, with secrets masked. */
export const descriptionLines = (shape: Shape, masker: Masker): string[] =>
  masker
    .maskDescription(shape.description ?? "")
    .split("\n")
    .filter(Boolean);

/**
 * Returns the help lines for one key: `port: number, default 80`, followed by its description, variables and flags. A
 * section gives the lines of its keys, under a heading if it is a union or has a description.
 */
function helpLinesForKey(setup: Setup, masker: Masker, key: SchemaKey): string[] {
  const { path, shape } = key;
  const description = descriptionLines(shape, masker);
  const inner = helpLinesForKeys(setup, masker, shape, key);
  const isUnion = shape.alternatives.length > 1;
  if (inner.length > 0 && !isUnion && description.length === 0) return inner;
  if (inner.length > 0) {
    const need = !isUnion
      ? ""
      : `: one of ${shape.alternatives.length} alternatives${key.isRequired ? ", required" : ""}`;
    return [writePath(path) + need, ...indentLines(description, "    "), ...inner];
  }
  const fallback = masker.mask(key.default, path);
  const need = fallback !== undefined ? `, default ${displayValue(fallback)}` : key.isRequired ? ", required" : "";
  const details = [...description, variablesAndFlagsFor(setup, path).join(", ")].filter(Boolean);
  return [`${writePath(path)}: ${masker.maskText(describeType(shape))}${need}`, ...indentLines(details, "    ")];
}

/**
 * Returns the help lines for all keys of a shape, with a union's alternatives under "either" and "or". `outer` is the
 * key that has this shape.
 */
function helpLinesForKeys(setup: Setup, masker: Masker, shape: Shape, outer?: SchemaKey): string[] {
  const linesOf = (own: Shape, key: SchemaKey | undefined): string[] =>
    listDirectKeys(own, key).flatMap((each) => helpLinesForKey(setup, masker, each));
  if (shape.alternatives.length <= 1 || listDirectKeys(shape, outer).length === 0) return linesOf(shape, outer);
  return shape.alternatives.flatMap((alternative, index) => {
    const lines = linesOf(
      alternative,
      outer && { ...outer, default: fitsDiscriminators(outer.default, alternative) ? outer.default : undefined },
    );
    return [
      index === 0 ? "  either" : "  or",
      ...indentLines(lines.length > 0 ? lines : [masker.maskText(describeType(alternative))], "    "),
    ];
  });
}

/** Returns the help text: each key with its type, default, description, variables and flags. Secrets are masked. */
export function writeHelp(setup: Setup): string {
  return helpLinesForKeys(setup, new Masker(setup.secrets, setup.shape), setup.shape)
    .map((line) => `${escapeInvisible(line)}\n`)
    .join("");
}
