import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/toolchain.js";
import { VERSION_PLACES } from "../../scripts/version-places.js";

const read = (file) => readFileSync(join(root, file), "utf8");
const { version } = JSON.parse(read("package.json"));

test.each(VERSION_PLACES)("%s has the package's version", (file, pattern) => {
  expect([...new Set(read(file).match(pattern))]).toEqual([version]);
});

test("the generated parser has the package's version", () => {
  const parts = read("tree-sitter-modcfg/src/parser.c").match(/(?<=\.(?:major|minor|patch)_version = )\d+/g);
  expect(parts.join(".")).toBe(version);
});
