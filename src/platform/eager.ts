// The platform file for a bundle that runs on a server. A platform file provides the parser's engine and `Temporal`.
// The source imports this one, and `imports` in package.json puts lazy.ts or plain.ts in its place.
import type { Instance } from "../syntax/engine.js";
import { instantiate as instantiateScript } from "../syntax/generated/loop-script.js";
import { instantiateWasm } from "./wasm.js";

export { Temporal } from "temporal-polyfill";

/** Creates an instance of the parser: in WebAssembly where that is allowed, and else in JavaScript. */
export function instantiate(): Instance {
  return instantiateWasm() ?? instantiateScript();
}
