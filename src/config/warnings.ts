import { Declaration } from "../schema/declaration.js";
import type { Description } from "../schema/adapters/describe.js";
import { listKeys } from "../schema/shape/keys.js";
import { mention } from "../text/characters.js";
import { nearest } from "../values/nearest.js";
import { writePath } from "../values/path.js";
import type { Layer } from "./layer.js";
import { parameter } from "./resolve/placeholders.js";
import type { Setup } from "./resolve/setup.js";
import { warner } from "./warn.js";

const reported = new WeakSet<Description>();

/** Warns once of each schema whose keys and types are unknown. */
export function warnOfUndescribed(declarations: readonly Declaration[]): void {
  for (const { description, path } of declarations) {
    if (description.problem === undefined || reported.has(description)) continue;
    reported.add(description);
    warner()(
      `the keys and types of the schema${path.length > 0 ? ` for ${writePath(path)}` : ""} are unknown: ${description.problem}. ` +
        'So a variable may miss its key, and a misspelt key passes. Describe the schema with the "jsonSchema" option.',
    );
  }
}

/** A misspelt path would leave its secret in plain sight. A path may also name a parameter. */
export function warnOfStraySecrets({ secrets, shape, warn }: Setup, params: Layer[] = []): void {
  for (const path of secrets.outside(shape)) {
    if (parameter(path.join("."), params) !== undefined) continue;
    const meant = nearest(
      path.join("."),
      listKeys(shape).map((key) => key.path.join(".")),
    );
    warn(
      `the secret ${mention(path.join("."))} is not a setting, so it hides nothing${meant ? `; did you mean ${meant}?` : ""}`,
    );
  }
}
