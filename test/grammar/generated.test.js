import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HASH_FILE, hashFiles } from "../../scripts/generated-files.js";
import { root } from "../../scripts/toolchain.js";

test("the generated files match their sources (else: npm run grammar)", () => {
  expect(hashFiles()).toEqual(JSON.parse(readFileSync(join(root, HASH_FILE), "utf8")));
});
