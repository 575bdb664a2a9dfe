// Has a release save seeded values with awkward keys, and prints each file that it read back as one line of JSON.
// COUNT files start empty, and half as many again start with an INI list, whose form the save keeps.
// Usage: node test/released-files/record.js BUILT_CLONE [COUNT] > test/released-files/COMMIT.jsonl
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { SCHEMAS } from "./schemas.js";

const [clone, count = 120] = process.argv.slice(2);
const { defineConfig, file } = await import(pathToFileURL(resolve(clone, "dist/config.js")));

const oneOf = (...rows) => fc.constantFrom(...rows.flat());
const keys = oneOf(
  ["a", "cors", "get", "*", "*", "*.log", "a:b", "x?", "{y}", 'say "hi"', "two words", "größe", "a.b", "/api", "-v"],
  ["!include", "!includedir x", "a # b", "a ;b", "", "80", "@x", "$y"],
);
const texts = oneOf(
  ["x", "\\", "\\", "x \\", "C:\\temp\\", "", " x", "a;b", "a #b", "a ; b", "#fff", "two\nlines", "two\nlines\n"],
  ["k=v", "= x", '"q"', "it's", '!"echo a"', "a,b", "[x]", "\t", "é", "no", "007"],
);
const mapOf = (value) => fc.array(fc.tuple(keys, value), { minLength: 1, maxLength: 2 }).map(Object.fromEntries);
const twice = (value) => value.map((item) => [item, item]);
const values = fc.oneof(
  mapOf(texts),
  mapOf(mapOf(texts)),
  mapOf(mapOf(mapOf(texts))),
  mapOf(mapOf(fc.array(texts, { minLength: 1, maxLength: 2 }))),
  mapOf(twice(mapOf(mapOf(texts)))),
);
const cases = fc.record({
  name: fc.constantFrom(...Array(8).fill("a.ini"), "a.yaml", "a.toml", "a.json", "a.mcfg"),
  schema: fc.constantFrom(...Object.keys(SCHEMAS)),
  value: values,
});

const items = oneOf(["a", "E1", "*.log", "two words", "k=v", "é"], ["a,b", "a, b", "x>=1,<2", "py{38,39}", "a;b"]);
const listCases = fc.record({
  name: fc.constant("a.ini"),
  schema: fc.constant("naming"),
  start: oneOf(
    ["l =\n    a\n    b", "l = a\n\tb", "l =\n  a # A\n  # B\n  b", "l =\n    a,\n    b", "l = a, b", "l=a,b"],
    ["l = [a, b]", "l = a\nl = b", "l[] = a", "l = a"],
  ).map((entry) => `[s]\n${entry}\n`),
  value: fc.array(items, { minLength: 1, maxLength: 4 }).map((l) => ({ s: { l } })),
});

const folder = mkdtempSync(join(tmpdir(), "modcfg-"));

/** Prints the first `left` of the generated cases that the release saves and reads back. */
function record(generator, left) {
  for (const { name, schema, start, value } of fc.sample(fc.noBias(generator), { seed: 1, numRuns: 5 * left })) {
    const path = join(folder, name);
    writeFileSync(path, start ?? (name === "a.json" ? "{}" : ""), { mode: 0o600 });
    const open = () =>
      defineConfig({
        schema: SCHEMAS[schema](value),
        sources: [file(path, { writable: true })],
        logger: { warn() {} },
      });
    try {
      open().update((draft) => void Object.assign(draft, structuredClone(value)));
      if (!isDeepStrictEqual(structuredClone(open().value), structuredClone(value))) continue;
    } catch {
      continue; // the release refused to save it
    }
    console.log(JSON.stringify({ name, schema, text: readFileSync(path, "utf8"), value }));
    if (--left === 0) break;
  }
}

record(cases, Number(count));
record(listCases, Math.ceil(count / 2));
rmSync(folder, { recursive: true });
