// A preprocessor that cannot be tried on one value alone is tried once the layers are merged.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../../errors.js";
import { preprocessorOf, wantedReading } from "../../schema/validate/preprocess.js";
import { runSchema, type Validated } from "../../schema/validate/run.js";
import type { Rules } from "../../schema/validate/validate.js";
import { copyOf } from "../../values/leaves.js";
import { startsWith, valueAt, withChange } from "../../values/path.js";
import { schemaInput } from "./computed.js";

/** A section's `z.preprocess`, or else the whole of an ArkType schema that has a morph of `unknown` at the path. */
function enclosingPreprocessor(
  { shape, declarations }: Rules,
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
      startsWith(path, each.path) &&
      each.transformShape.at(path.slice(each.path.length)).annotation("transformer") === true,
  );
}

/** Whether the schema wants `text` at `path`, or the value in `merged` that was made of it. */
export function wantedReadingAt(
  rules: Rules,
  merged: unknown,
  path: Path,
  text: string,
): ReturnType<typeof wantedReading> {
  const around = enclosingPreprocessor(rules, path);
  if (!around) return "typed";
  const input = schemaInput(merged, rules);
  const run = (value: unknown): Validated =>
    runSchema(around.schema, copyOf(valueAt(withChange(input, { kind: "set", path, value }), around.path)));
  return wantedReading(run, text, valueAt(input, path));
}
