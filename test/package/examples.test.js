// Runs the programs in examples/ and the code in the docs.
import { transformSync } from "esbuild";
import { existsSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/toolchain.js";
import { diagnose } from "../../src/index.js";
import { expectPromisedOutput } from "../support/examples.js";
import { execute, folderWith, outputOf, writeFiles } from "../support/process.js";

const read = (path) => readFileSync(join(root, path), "utf8");

const programs = readdirSync(join(root, "examples"), { recursive: true }).filter(
  (name) => name.endsWith(".js") && !name.startsWith("playground"),
);

test.each(programs.filter((name) => read(`examples/${name}`).includes("→")))("examples/%s", (name) => {
  const home = folderWith();
  const env = { ...process.env, HOME: home, XDG_CONFIG_HOME: home, APPDATA: home, NO_COLOR: "1" };
  expectPromisedOutput(
    read(`examples/${name}`),
    outputOf(process.execPath, [join(root, "examples", name)], { cwd: home, env }),
  );
});

const anchorsOf = (text) =>
  text.match(/(?<=^#+ ).*/gm).map((title) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  "SECURITY.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const blocksOf = (page) => [...read(page).matchAll(/^```(\w+)\n(.*?)^```/gms)];
// The other `ts` blocks are signatures, or need a bundler.
const isProgram = (language, code) => language === "js" || (language === "ts" && code.includes("// →"));

// The real one takes half a second to find the same file.
const NPX = 'npx() { "node_modules/.bin/$1" "${@:2}"; }\n';

// A page's `js` and `bash` blocks run in one folder, in which its first `mcfg` block is app.mcfg. `sh` blocks do not run.
// A `js` block that starts with a file's name in a comment is saved as that file.
test.each(pages)("%s", (page) => {
  const text = read(page);
  const blocks = blocksOf(page);
  const cwd = folderWith({
    "app.mcfg": blocks.find(([, language]) => language === "mcfg")?.[2] ?? "",
    "node_modules/.bin/.keep": "",
  });
  for (const name of ["prettier", "shiki", "zod", "web-tree-sitter", ".bin/prettier"]) {
    symlinkSync(join(root, "node_modules", name), join(cwd, "node_modules", name));
  }
  symlinkSync(root, join(cwd, "node_modules/modcfg"));
  symlinkSync(join(root, "dist/cli.js"), join(cwd, "node_modules/.bin/modcfg"));
  const options = { cwd, env: { ...process.env, NO_COLOR: "1" } };

  for (const [, language, code] of blocks) {
    if (language === "mcfg") expect(diagnose(code)).toEqual([]);
    if (language === "bash") expectPromisedOutput(code, outputOf("bash", ["-ec", NPX + code], options));
    if (!isProgram(language, code)) continue;
    const name = /^\/\/ ([\w.]+\.mjs)\n/.exec(code)?.[1] ?? "block.mjs";
    writeFiles(cwd, { [name]: language === "ts" ? transformSync(code, { loader: "ts" }).code : code });
    expectPromisedOutput(code, outputOf(process.execPath, [name], options));
  }
  for (const [, link, anchor] of text.matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)) {
    const target = link ? join(page, "..", link) : page;
    expect(existsSync(join(root, target)), link).toBe(true);
    if (anchor) expect(anchorsOf(read(target)), link).toContain(anchor);
  }
});

test("each path that the architecture page names exists", () => {
  const all = ["src", "prettier-plugin"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => `/${folder}/${name}`),
  );
  const named = read("docs/architecture.md").match(/(?<=`)[\w/-]+(?:\/|\.ts|\.c)(?=`)/g);
  const exists = (path) =>
    existsSync(join(root, path)) || all.some((each) => each.endsWith(`/${path.replace(/\/$/, "")}`));
  expect(named.filter((path) => !exists(path))).toEqual([]);
});

test("the manual's programs compile as strict TypeScript", () => {
  const files = pages.flatMap((page) =>
    blocksOf(page)
      .filter(([, language, code]) => isProgram(language, code))
      .map(([, , code], index) => [`${page}/${/^\/\/ ([\w.]+)\.mjs\n/.exec(code)?.[1] ?? index}.mts`, code]),
  );
  const cwd = folderWith({ ...Object.fromEntries(files), "node_modules/.keep": "" });
  for (const name of ["prettier", "shiki", "zod", "web-tree-sitter", "@types"]) {
    symlinkSync(join(root, "node_modules", name), join(cwd, "node_modules", name));
  }
  symlinkSync(root, join(cwd, "node_modules/modcfg"));
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--skipLibCheck", "--types", "node"];
  const args = [join(root, "node_modules/typescript/bin/tsc"), ...flags, ...files.map(([name]) => name)];
  expect(execute(process.execPath, args, { cwd })).toMatchObject({ status: 0, stdout: "" });
});
