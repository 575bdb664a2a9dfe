// For browsers and workers. They may forbid WebAssembly, and a bundle should carry one engine.
export { Temporal } from "temporal-polyfill";
export { instantiate } from "../syntax/generated/loop-script.js";
