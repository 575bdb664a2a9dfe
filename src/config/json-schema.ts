// A config's JSON Schema, without any secret's default.
import type { Path } from "../errors.js";
import { toJsonSchema } from "../schema/json/write.js";
import type { Shape } from "../schema/shape/shape.js";
import { valuesEqual } from "../values/equal.js";
import { leavesOf, mapLeaves } from "../values/leaves.js";
import { toPath } from "../values/path.js";
import { Masker } from "./resolve/masker.js";
import type { Setup } from "./resolve/setup.js";
import { plainCopy } from "./snapshot.js";

/** Returns the leaves of the defaults at a path, in all branches of unions. A step `*` stands for any key or item. */
function defaultsAt(shape: Shape, [step, ...rest]: Path): unknown[] {
  if (step === undefined) return leavesOf(shape.branches.map((branch) => branch.shape.default)).map(([, leaf]) => leaf);
  return (step === "*" ? [step, 0, ...shape.keys] : [step]).flatMap((each) => defaultsAt(shape.child(each), rest));
}

/**
 * Returns the JSON Schema of a config, without the defaults of secrets, even where a reused schema has them at another
 * path. With `isLayer`, it describes one file among several sources, which may lack required keys.
 */
export function jsonSchemaOf({ shape, secrets, enums, unknownKeys, options }: Setup, isLayer: boolean): unknown {
  const masker = new Masker(secrets, shape);
  const hidden = (options.secrets ?? []).flatMap((path) => defaultsAt(shape, toPath(path)));
  const mayShow = (value: unknown, path: Path): boolean =>
    secrets.isEmpty || (!hidden.includes(value) && valuesEqual(masker.mask(value, path), plainCopy(value)));
  const written = toJsonSchema(shape, { isLayer, isClosed: unknownKeys === "error", mayShow, enums });
  return mapLeaves(written, (leaf, path) =>
    typeof leaf === "string" && ["description", "deprecationMessage"].includes(String(path.at(-1)))
      ? masker.maskDescription(leaf)
      : leaf,
  );
}
