// Decides whether a preprocessor around a setting wants its text or its typed value. Such a preprocessor cannot be
// tried on one value alone, so this runs once the layers are merged.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../../errors.js";
import { preprocessorOf, detectWantedReading } from "../../schema/validate/preprocess.js";
import { runSchema, type ValidationResult } from "../../schema/validate/run.js";
import type { ValidationRules } from "../../schema/validate/validate.js";
import { deepCopy } from "../../values/leaves.js";
import { pathStartsWith, valueAt, withChange } from "../../values/path.js";
import { schemaInput } from "./computed.js";

/**
 * Returns the schema that preprocesses the value at `path` from outside, with its own path: a section's `z.preprocess`,
 * or else a whole ArkType schema that has a morph of `unknown` at the path. Returns `undefined` if there is none.
 */
function enclosingPreprocessor(
  { shape, declarations }: ValidationRules,
  path: Path,
): { path: Path; schema: StandardSchemaV1 } | undefined {
  for (const depth of path.keys()) {
    const section = shape.at(path.slice(0, depth));
    const schema = section.annotation("isPreprocessed") && preprocessorOf(section);
    if (schema) return { path: path.slice(0, depth), schema };
  }
  if (shape.at(path).types.length > 0) return undefined;
  return declarations.find(
    (each) =>
      pathStartsWith(path, each.path) &&
      each.transformShape.at(path.slice(each.path.length)).annotation("transformer") === true,
  );
}

/**
 * Returns whether the schema wants the original `text` at `path`, such as "80", or the typed value in `merged`, such as
 * 80. It runs the enclosing preprocessor on both, and returns "unknown" if that does not decide.
 */
export function wantedReadingAt(
  rules: ValidationRules,
  merged: unknown,
  path: Path,
  text: string,
): ReturnType<typeof detectWantedReading> {
  const around = enclosingPreprocessor(rules, path);
  if (!around) return "typed";
  const input = schemaInput(merged, rules);
  const run = (value: unknown): ValidationResult =>
    runSchema(around.schema, deepCopy(valueAt(withChange(input, { kind: "set", path, value }), around.path)));
  return detectWantedReading(run, text, valueAt(input, path));
}
