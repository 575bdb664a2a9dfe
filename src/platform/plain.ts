// The platform file for browsers and workers. They may forbid WebAssembly, and a bundle should hold only one engine.
export { Temporal } from "temporal-polyfill";
export { instantiate } from "../syntax/generated/loop-script.js";
