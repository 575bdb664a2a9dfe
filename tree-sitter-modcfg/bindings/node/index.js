import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const binding = require("node-gyp-build")(fileURLToPath(new URL("../..", import.meta.url)));
binding.name = "modcfg";
binding.nodeTypeInfo = require("../../src/node-types.json");

// The object itself also for `require`, since `tree-sitter` adds properties to it.
export { binding as default, binding as "module.exports" };
