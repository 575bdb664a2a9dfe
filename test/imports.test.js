// The layout that docs/architecture.md describes.
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../scripts/toolchain.js";

const CORE = ["text", "platform", "syntax", "values", "diff", "comments", "load", "dump", "edit", "schema"];
// Each may import only the core and those before it.
const ABOVE_THE_CORE = ["files", "bundlers", "formats", "config", "tools"];

const files = readdirSync(join(root, "src"), { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
const folderOf = (file) => file.split("/")[0];

/** Without `withTypes`, only the imports that run. */
function importsOf(file, withTypes = true) {
  const statements = readFileSync(join(root, "src", file), "utf8").matchAll(
    /^(?:im|ex)port( type)? [^;(]*from "(.+)";/gm,
  );
  return [...statements]
    .filter(([, isType]) => withTypes || !isType)
    .map(([, , path]) => (path.startsWith(".") ? join(dirname(file), path).replace(/\.js$/, ".ts") : path));
}

test("imports point towards the core, which imports nothing of Node's", () => {
  const rankOf = (file) => ABOVE_THE_CORE.indexOf(folderOf(file));
  const isWrong = (file, other) =>
    other.startsWith("node:") ? CORE.includes(folderOf(file)) : rankOf(other) > rankOf(file);
  expect(
    files.flatMap((file) => importsOf(file).flatMap((other) => (isWrong(file, other) ? `${file} → ${other}` : []))),
  ).toEqual([]);
});

test("imports form no cycle; in schema/ and config/, not even those of types", () => {
  const cycles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) return void cycles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (done.has(file) || !files.includes(file)) return;
    for (const other of importsOf(file, ["schema", "config"].includes(folderOf(file)))) visit(other, [...trail, file]);
    done.add(file);
  };
  files.forEach((file) => visit(file, []));
  expect(cycles).toEqual([]);
});
