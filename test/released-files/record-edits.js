// Has a release add seeded entries to hand-written INI files without a schema, and prints each file with the value that
// the release reads from it, as one line of JSON.
// Usage: node test/released-files/record-edits.js BUILT_CLONE [COUNT] > test/released-files/edited/COMMIT.jsonl
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";

const [clone, count = 200] = process.argv.slice(2);
const { defineConfig, file } = await import(pathToFileURL(resolve(clone, "dist/config.js")));

const oneOf = (...rows) => fc.constantFrom(...rows.flat());
const starts = oneOf(
  ["", "z=1\n", "z = 1\n", "z: 1\n", "z = a \\\n", "z: \\\n", "z = \\\n; c\n", "z = 1\n[s]\ny=2\n", "z =\n"],
  ["[s]\n\ty = a \\\n", "[s]\n  l[] = a\n  l[] = b\n", "  [s]\n  y=2\n"],
);
const keys = oneOf(
  ["a", "s", "s", "l", "*", "*.log", "a.b", "two words", "-v", "a -v", "/api", 'b "c"', "größe", "80"],
  ["a # b", "a ; b", "a ;b", "a #", "!include", "!include x"],
);
const texts = oneOf(["x", "\\", "a \\", "a \\", "C:\\t\\", "", "k=v", "k = v", "= x", "a # b", "false", "a\nb", "a,b"]);
const mapOf = (value) => fc.array(fc.tuple(keys, value), { minLength: 1, maxLength: 2 }).map(Object.fromEntries);
const leaves = fc.oneof(texts, texts, fc.array(texts, { minLength: 1, maxLength: 3 }));
const values = fc.oneof(mapOf(leaves), mapOf(mapOf(leaves)), mapOf(mapOf(mapOf(texts))));
const cases = fc.tuple(starts, fc.array(values, { minLength: 1, maxLength: 2 }));

const folder = mkdtempSync(join(tmpdir(), "modcfg-"));
const path = join(folder, "a.ini");
const open = () => defineConfig({ sources: [file(path, { writable: true })], logger: { warn() {} } });
let left = Number(count);
for (const [start, additions] of fc.sample(fc.noBias(cases), { seed: 1, numRuns: 5 * left })) {
  writeFileSync(path, start, { mode: 0o600 });
  try {
    for (const value of additions) open().update((draft) => void Object.assign(draft, structuredClone(value)));
    console.log(JSON.stringify({ text: readFileSync(path, "utf8"), value: open().value }));
  } catch {
    continue; // the release refused to save it
  }
  if (--left === 0) break;
}
rmSync(folder, { recursive: true });
