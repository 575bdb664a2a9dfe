import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dumps, loads } from "../../src/index.js";
import { format } from "../support/format.js";
import { installedFiles } from "../support/installed.js";

test("every installed package.json loads as JSON, survives dumps, and formats to the same value", async () => {
  const files = installedFiles(/(^|[\\/])package\.json$/);
  expect(files.length).toBeGreaterThan(50);
  for (const file of files) {
    const text = readFileSync(file, "utf8");
    const expected = JSON.stringify([JSON.parse(text)]);
    for (const source of [readFileSync(file), dumps(JSON.parse(text)), await format(text)]) {
      expect(JSON.stringify(loads(source)), file).toBe(expected);
    }
  }
});
