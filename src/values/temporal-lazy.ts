// Stands in for temporal.ts where Node itself loads the package (see `imports` in package.json).
// Loading the polyfill takes longer than all the rest of a start, and most documents have no date.
import type { Temporal as Implementation } from "temporal-polyfill";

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

function lazyNamespace(): Namespace {
  let polyfill: { Temporal: Namespace } | undefined;
  const load = (): Namespace =>
    (polyfill ??= process.getBuiltinModule("module").createRequire(import.meta.url)("temporal-polyfill"))!.Temporal;
  const namespace = Object.defineProperty({}, Symbol.toStringTag, { value: "Temporal" });
  for (const name of MEMBERS) Object.defineProperty(namespace, name, { get: () => load()[name], configurable: true });
  return namespace as Namespace;
}

export const Temporal: Namespace = (globalThis as { Temporal?: Namespace }).Temporal ?? lazyNamespace();
