// Adds the keys that a schema requires, each with a value to start from.
import type { Analysis } from "../check/analysis.js";
import { Document } from "../../edit/document.js";
import { ModCFGError, type Path } from "../../errors.js";
import type { JsonSchema } from "../../schema/json-schema.js";
import { shapeFor } from "../../schema/json/shape-at.js";
import { validateJson } from "../../schema/json/validate.js";
import { pathKey, valueAt, withChange } from "../../values/path.js";
import { sampleOf } from "./samples.js";

/**
 * Returns the text with keys added, each with a sample value. `choose` gets the current value and returns the paths to
 * add next. It is called until none of them can be added.
 */
function addKeys({ text, value }: Analysis, schema: JsonSchema, choose: (value: unknown) => Path[]): string {
  const document = new Document(text);
  const add = (path: Path): boolean => {
    if (valueAt(value, path) !== undefined) return false;
    const sample = sampleOf(shapeFor(schema, value, path));
    try {
      document.set(path, sample);
    } catch (error) {
      if (error instanceof ModCFGError) return false; // a layout that takes no new key
      throw error;
    }
    value = withChange(value, { kind: "set", path, value: sample });
    return true;
  };
  while (choose(value).filter(add).length > 0);
  return document.toString();
}

/** Returns the text with a sample value added at each of `paths` that it lacks. */
export const addMissingKeys = (analysis: Analysis, schema: JsonSchema, paths: Path[]): string =>
  addKeys(analysis, schema, () => paths);

/**
 * Returns the text with every required key added to the maps that `paths` are in. That includes keys that the new ones
 * make necessary, as by `dependentRequired`.
 */
export function addMissingAndDependentKeys(analysis: Analysis, schema: JsonSchema, paths: Path[]): string {
  const mapOf = (path: Path): string => pathKey(path.slice(0, -1));
  const maps = new Set(paths.map(mapOf));
  return addKeys(analysis, schema, (value) =>
    validateJson(value, schema)
      .filter(({ kind, path }) => kind === "missing-key" && maps.has(mapOf(path)))
      .map(({ path }) => path),
  );
}
