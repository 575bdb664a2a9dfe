// Builds dist/. It runs on an install from git, so it needs Node alone.
// There it must be `prepare`, the only script that Yarn 1 runs. `npm ci` and `npm pack` run that too.
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildCommonJs } from "./build/commonjs.js";
import { billOf, noticesOf } from "./build/copied-packages.js";
import { buildLibraries } from "./build/libraries.js";
import { buildModules, buildPlatforms } from "./build/modules.js";
import { root, run } from "./toolchain.js";

rmSync(join(root, "dist"), { recursive: true, force: true });
const [modules, ...withCopies] = await Promise.all([buildModules(), buildPlatforms(), buildLibraries()]);
await buildCommonJs(modules);
writeFileSync(join(root, "dist/NOTICES.md"), noticesOf(withCopies.flat()));
writeFileSync(join(root, "dist/sbom.cdx.json"), billOf(withCopies.flat()));
chmodSync(join(root, "dist/cli.js"), 0o755);
if (!process.argv.includes("--no-types")) run(process.execPath, [join(root, "node_modules/typescript/bin/tsc")]);
