// A file that loads other files only when they are needed. It is built twice, and `imports` in package.json chooses.
// Node starts faster with the ES module. Bundlers and Jest can follow the `require` of the CommonJS one alone.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../toolchain.js";
import { COMMONJS, MODULE, bundle } from "./bundle.js";

const REQUIRE = 'const require = (path) => process.getBuiltinModule("module").createRequire(import.meta.url)(path);\n';

/** `out` is the path in dist/, without an extension. */
export async function buildLazy(source, out, options) {
  const entryPoints = [{ in: source, out }];
  // A tracer follows this file where Node may choose the other, so it must find that one from here.
  const footer = { js: `exports.twin = () => __dirname + "/${out.split("/").at(-1)}.js";` };
  const [built] = await Promise.all([
    bundle({ ...COMMONJS, ...options, entryPoints, footer }),
    bundle({ ...MODULE, ...options, entryPoints }),
  ]);
  const file = join(root, "dist", `${out}.js`);
  const code = readFileSync(file, "utf8").replace(/^var __require = .*?^\}\);\n/ms, "");
  writeFileSync(file, REQUIRE + code.replaceAll("__require(", "require("));
  return built;
}
