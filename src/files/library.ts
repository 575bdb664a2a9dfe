import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** A package that loads when it is first used. */
export function library<Exports>(name: string): () => Exports {
  return () => require(name) as Exports;
}
