export { DumpError, EnumResolveError, ModCFGError, ModCFGSyntaxError } from "./errors.js";
