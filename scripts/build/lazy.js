// A file that loads other files only when they are needed. It is built twice, and `imports` in package.json chooses.
// Node starts faster with the ES module. Jest and most bundlers need the CommonJS one.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../toolchain.js";
import { COMMONJS, MODULE, bundle } from "./bundle.js";

// Bun's bundler takes the ES module too. It follows only a bare `require`, and defines that in its bundle.
const LOAD = `function loadNow(path, bundled) {
  try {
    return process.getBuiltinModule("module").createRequire(import.meta.url)(path);
  } catch (error) {
    if (typeof require !== "function") throw error;
    return bundled();
  }
}
`;

/** `out` is the path in dist/, without an extension. */
export async function buildLazy(source, out, options) {
  const entryPoints = [{ in: source, out }];
  // A tracer may choose one file where Node chooses the other, and follows only one's `require`. So each names the other.
  const name = out.split("/").at(-1);
  const footer = { js: `exports.twin = function () { return __dirname + "/${name}.js"; };` };
  const moduleFooter = { js: `export function twin() { return new URL("./${name}.cjs", import.meta.url); }` };
  const [built] = await Promise.all([
    bundle({ ...COMMONJS, ...options, entryPoints, footer }),
    bundle({ ...MODULE, ...options, entryPoints, footer: moduleFooter }),
  ]);
  const file = join(root, "dist", `${out}.js`);
  const code = readFileSync(file, "utf8").replace(/^var __require = .*?^\}\);\n/ms, "");
  writeFileSync(file, LOAD + code.replace(/__require\((".+?")\)/g, "loadNow($1, () => require($1))"));
  return built;
}
