// The platform file for Node, which loads only what a text needs: the polyfill takes longer than the rest of start-up.
// `require` is the one synchronous import that bundlers and tracers follow. scripts/build/lazy.js provides it.
import type { Temporal as Implementation } from "temporal-polyfill";
import type { Instance } from "../syntax/engine.js";
import { instantiateWasm } from "./wasm.js";

type Namespace = typeof Implementation;

const MEMBERS = [
  "Duration",
  "Instant",
  "Now",
  "PlainDate",
  "PlainDateTime",
  "PlainMonthDay",
  "PlainTime",
  "PlainYearMonth",
  "ZonedDateTime",
] as const;

/** Loads the Temporal polyfill, or our CommonJS copy of it where the package cannot be required. */
function requirePolyfill(): Namespace {
  try {
    return require("temporal-polyfill").Temporal;
  } catch {
    return require("./temporal-copy.js").Temporal;
  }
}

/** Returns a `Temporal` namespace that loads the polyfill when one of its members is first read. */
function createLazyTemporal(): Namespace {
  let polyfill: Namespace | undefined;
  const load = (): Namespace => (polyfill ??= requirePolyfill());
  const namespace = Object.defineProperty({}, Symbol.toStringTag, { value: "Temporal" });
  for (const name of MEMBERS) Object.defineProperty(namespace, name, { get: () => load()[name], configurable: true });
  return namespace as Namespace;
}

export const Temporal: Namespace = (globalThis as { Temporal?: Namespace }).Temporal ?? createLazyTemporal();

/** Creates an instance of the parser: in WebAssembly where that is allowed, and else in JavaScript. */
export function instantiate(): Instance {
  return instantiateWasm() ?? require("../syntax/generated/loop-script.js").instantiate();
}
