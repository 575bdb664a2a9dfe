// What Node loads only when a text needs it. This is built as CommonJS, which can be loaded synchronously.
import type { Temporal } from "temporal-polyfill";
import type { Instance } from "../syntax/engine.js";

export function requirePolyfill(): typeof Temporal {
  try {
    return require("temporal-polyfill").Temporal;
  } catch {
    return require("./temporal-copy.js").Temporal;
  }
}

export const instantiateScript = (): Instance => require("../syntax/generated/loop-script.js").instantiate();
