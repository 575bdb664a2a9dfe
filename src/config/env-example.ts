// The text of a `.env.example`.
import { DumpError, type Path } from "../errors.js";
import { dotenv } from "../formats/table.js";
import { mapScalars } from "../formats/write.js";
import { describeType, listKeys, type SchemaKey } from "../schema/shape/keys.js";
import { escapeInvisible } from "../text/characters.js";
import { spellAsText } from "../values/as-text.js";
import { valuesEqual } from "../values/equal.js";
import { isCollection } from "../values/value.js";
import { toPrintable } from "./explain.js";
import { descriptionLines, displayValue } from "./help.js";
import { Masker } from "./resolve/masker.js";
import type { Setup } from "./resolve/setup.js";
import { plainCopy } from "./snapshot.js";
import { exactVariableName, withSeparator } from "./sources/variable-names.js";

/** Returns the variable that sets a key: its name in `bindEnv`, or else its path after the last source's prefix. */
function exampleVariableName({ options: { sources = [] }, shape }: Setup, path: Path): string {
  const bound = sources.flatMap((source) => (source.bindings ? source.spell!(path) : [])).at(-1);
  const prefix = sources.map((source) => source.filePrefix ?? source.prefix).findLast(Boolean) ?? "";
  return bound ?? withSeparator(prefix) + exactVariableName(path, shape);
}

/** Returns a default as it is written after the `=` in a dotenv file, or `undefined` if no variable can hold it. */
function writeDotenvDefault(fallback: unknown): string | undefined {
  if (fallback === undefined || fallback === null || typeof fallback === "function") return undefined;
  try {
    const value = mapScalars(toPrintable(fallback), spellAsText);
    return dotenv.write!({ V: isCollection(value) ? displayValue(value) : value }).slice("V=".length, -1);
  } catch (error) {
    if (error instanceof DumpError) return undefined;
    throw error;
  }
}

/**
 * Returns a key's lines in `.env.example`: its description and type as comments, and then `# NAME=default`. A
 * secret's default is left out, and a section gets only its description.
 */
function exampleLinesForKey(setup: Setup, masker: Masker, key: SchemaKey): string[] {
  const { path, shape, isConditional } = key;
  const comments = descriptionLines(shape, masker).map((line) => `# ${escapeInvisible(line)}`);
  if (shape.properties.length > 0) return comments;
  const isSecret = setup.secrets.covers(path) || !valuesEqual(masker.mask(key.default, path), plainCopy(key.default));
  const value = isSecret ? undefined : writeDotenvDefault(key.default);
  const isRequired = key.isRequired && !isConditional;
  const notes = [masker.maskText(describeType(shape)), isRequired && "required", isSecret && "secret"].filter(Boolean);
  const assignment = `${exampleVariableName(setup, path)}=${value ?? ""}`;
  return [...comments, `# ${escapeInvisible(notes.join(", "))}`, assignment.replace(/^/gm, "# ")];
}

/**
 * Returns the text of a `.env.example`, with a variable for each key of the schema. All are commented out, since in an
 * unedited copy an empty value or a default would override what an earlier source gives.
 */
export function writeEnvExample(setup: Setup): string {
  const masker = new Masker(setup.secrets, setup.shape);
  return listKeys(setup.shape)
    .map((key) => exampleLinesForKey(setup, masker, key))
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
