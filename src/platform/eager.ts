// What the core needs of its platform, for a bundle that runs on a server.
// The other modules import this one, and `imports` in package.json puts lazy.ts or plain.ts in its place.
import type { Instance } from "../syntax/engine.js";
import { instantiate as instantiateScript } from "../syntax/generated/loop-script.js";
import { instantiateWasm } from "./wasm.js";

export { Temporal } from "temporal-polyfill";

export function instantiate(): Instance {
  return instantiateWasm() ?? instantiateScript();
}
