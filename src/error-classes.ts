// The error classes alone, which index.ts exports both by name and as the `errors` namespace.
export { DumpError, EnumResolveError, ModCFGError, ModCFGSyntaxError, SchemaError } from "./errors.js";
