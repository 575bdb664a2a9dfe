// The layout that docs/architecture.md describes.
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/toolchain.js";

// Each may import only itself and those before it. The engine and its platforms need each other.
const CORE = ["errors.ts", "text", "syntax platform", "values", "diff", "comments", "load", "dump", "edit", "schema"];
const ORDER = [...CORE, "prettier-plugin", "files", "formats", "config", "bundlers", "tools"];

const files = ["src", "prettier-plugin"]
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`))
  .filter((name) => /(?<!\.d)\.ts$/.test(name));
const folderOf = (file) => file.replace(/^src\//, "").split("/")[0];
/** An entry directly in `src/` has none. */
const rankOf = (file) => ORDER.findIndex((names) => names.split(" ").includes(folderOf(file)));

function importsOf(file) {
  const statements = readFileSync(join(root, file), "utf8").matchAll(/^(?:im|ex)port(?: type)? [^;(]*from "(.+)";/gm);
  return [...statements].map(([, path]) =>
    path.startsWith(".") ? join(dirname(file), path).replace(/\.js$/, ".ts") : path,
  );
}

test("every folder has its place in the order", () => {
  expect(files.filter((file) => rankOf(file) < 0 && !/^src\/[^/]+$/.test(file))).toEqual([]);
});

test("imports point towards the core, and neither it nor the plugin imports anything of Node's", () => {
  const isWrong = (file, other) =>
    other.startsWith("node:") ? rankOf(file) <= CORE.length : rankOf(other) > rankOf(file);
  const layered = files.filter((file) => rankOf(file) >= 0);
  expect(
    layered.flatMap((file) => importsOf(file).flatMap((other) => (isWrong(file, other) ? `${file} → ${other}` : []))),
  ).toEqual([]);
});

test("imports form no cycle, not even those of types", () => {
  const cycles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) return void cycles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (done.has(file) || !files.includes(file)) return;
    for (const other of importsOf(file)) visit(other, [...trail, file]);
    done.add(file);
  };
  files.forEach((file) => visit(file, []));
  expect(cycles).toEqual([]);
});
