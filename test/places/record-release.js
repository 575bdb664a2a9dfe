// Saves what programs may rely on in test/released/COMMIT. Usage: node test/places/record-release.js [a built clone]
import { execFileSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { root, run } from "../../scripts/toolchain.js";
import { publicNamesOf } from "./public-names.js";

const clone = resolve(process.argv[2] ?? root);
const commit = String(execFileSync("git", ["rev-parse", "--short=7", "HEAD"], { cwd: clone })).trim();
const target = join(root, "test/released", commit);
cpSync(join(clone, "examples"), join(target, "examples"), {
  recursive: true,
  filter: (path) => !path.endsWith("playground"),
});
cpSync(join(clone, "test/types"), join(target, "types"), { recursive: true });
run(process.execPath, [join(clone, "dist/cli.js"), "types", join(target, "examples/app.mcfg")]);
writeFileSync(join(target, "names.json"), JSON.stringify(await publicNamesOf(clone)));
run("npx", ["prettier", "--write", join(target, "names.json")]);
