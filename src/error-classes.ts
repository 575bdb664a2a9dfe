export { DumpError, EnumResolveError, ModCFGError, ModCFGSyntaxError, SchemaError } from "./errors.js";
