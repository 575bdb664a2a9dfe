// Builds the VS Code extension into modcfg-VERSION.vsix, with the server and Prettier in it.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import languageConfiguration from "../editors/vscode/language-configuration.mjs";
import { COMMONJS, bundle } from "./build/bundle.js";
import { noticesOf } from "./build/copied-packages.js";
import { installTools, root, run } from "./toolchain.js";

const source = join(root, "editors/vscode");
const outdir = mkdtempSync(join(tmpdir(), "modcfg-"));
const { devDependencies: _, ...manifest } = JSON.parse(readFileSync(join(source, "package.json"), "utf8"));

installTools(source);
run(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "--project", source]);
const common = { outdir, minify: true, keepNames: true, mainFields: ["module", "main"] };
const builds = await Promise.all([
  bundle({ ...COMMONJS, ...common, entryPoints: [join(source, "src/extension.ts")], external: ["vscode"] }),
  bundle({
    ...common,
    entryPoints: [join(source, "src/server.ts")],
    format: "esm",
    platform: "node",
    outExtension: { ".js": ".mjs" },
    banner: { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' },
    // It stays a package of its own, since the process that runs a project's configuration imports it too.
    external: ["prettier"],
  }),
]);

const { default: grammar } = await import(join(root, "dist/textmate.js"));
// Prettier reads .prettierrc and its other YAML files with its YAML plugin.
const prettierFiles = ["package.json", "index.mjs", "doc.mjs", "plugins/yaml.mjs", "LICENSE", "THIRD-PARTY-NOTICES.md"];
for (const file of prettierFiles) {
  cpSync(join(root, "node_modules/prettier", file), join(outdir, "node_modules/prettier", file));
}
for (const file of ["README.md", "markdown.tmLanguage.json"]) {
  cpSync(join(source, file), join(outdir, file));
}
cpSync(join(root, "LICENSE"), join(outdir, "LICENSE"));
const { version: prettier } = JSON.parse(readFileSync(join(root, "node_modules/prettier/package.json"), "utf8"));
const files = {
  "package.json": JSON.stringify({ ...manifest, dependencies: { prettier } }),
  "language-configuration.json": JSON.stringify(languageConfiguration),
  "modcfg.tmLanguage.json": JSON.stringify(grammar),
  "NOTICES.md": noticesOf(builds),
  ".vscodeignore": "",
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(outdir, name), text);

const vsce = join(source, "node_modules/@vscode/vsce/vsce");
run(
  process.execPath,
  [vsce, "package", "--allow-missing-repository", "--out", join(root, `modcfg-${manifest.version}.vsix`)],
  { cwd: outdir },
);
rmSync(outdir, { recursive: true });
