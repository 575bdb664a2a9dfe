import type { Source } from "./source.js";
import { variableLayers, withSeparator, type Variables } from "./variables.js";

/** Variables such as `SHOP_SERVER_PORT`. One that ends in `_FILE` names a file with the value. */
export function env(prefix = "", variables: Variables = process.env): Source {
  return {
    kind: "env",
    read: (context) => variableLayers(prefix, variables, (name) => ({ kind: "env", name }), context),
    spell: (path) =>
      withSeparator(prefix) +
      path
        .join("_")
        .replace(/([a-z\d])([A-Z])/g, "$1_$2")
        .replace(/[^\p{L}\p{N}]+/gu, "_")
        .toUpperCase(),
  };
}
