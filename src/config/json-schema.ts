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

/** The defaults at a secret's path, in all branches. A schema that is used twice has them at other paths too. */
function defaultsAt(shape: Shape, [step, ...rest]: Path): unknown[] {
  if (step === undefined) return leavesOf(shape.branches.map((branch) => branch.shape.default)).map(([, leaf]) => leaf);
  return (step === "*" ? [step, 0, ...shape.keys] : [step]).flatMap((each) => defaultsAt(shape.child(each), rest));
}

/** With `isLayer`, it describes one file of several sources. */
export function jsonSchemaOf({ shape, secrets, enums, unknownKeys, options }: Setup, isLayer: boolean): unknown {
  const masker = new Masker(secrets, shape);
  const hidden = (options.secrets ?? []).flatMap((path) => defaultsAt(shape, toPath(path)));
  const mayShow = (value: unknown, path: Path): boolean =>
    secrets.areNone || (!hidden.includes(value) && valuesEqual(masker.mask(value, path), plainCopy(value)));
  const written = toJsonSchema(shape, { isLayer, isClosed: unknownKeys === "error", mayShow, enums });
  return mapLeaves(written, (leaf, path) =>
    typeof leaf === "string" && ["description", "deprecationMessage"].includes(String(path.at(-1)))
      ? masker.maskDescription(leaf)
      : leaf,
  );
}
