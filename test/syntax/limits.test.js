import { describe, expect, test } from "vitest";
import { Parser } from "web-tree-sitter";
import { parsers } from "../../prettier-plugin/index.js";
import { diagnose, dumps, loads } from "../../src/index.js";
import { loadLanguage } from "../../src/tree-sitter.js";
import { thrownBy } from "../support/cases.js";
import { format } from "../support/format.js";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

describe.each([
  ["brackets", (depth) => "[".repeat(depth) + "]".repeat(depth)],
  ["braces", (depth) => `${"{a:".repeat(depth)}1${"}".repeat(depth)}`],
  ["bullets", (depth) => `${"- ".repeat(depth)}1`],
  ["keys", (depth) => `${lines(depth, (index) => `${" ".repeat(index)}a:`)} 1`],
  ["a module", (depth) => `module m:\n ${"- ".repeat(depth)}1`],
])("nested %s", (_, nested) => {
  test("load, dump and format at 200 levels", async () => {
    const items = loads(nested(200));
    expect(loads(dumps(items))).toEqual(items);
    expect(loads(await format(nested(200)))).toEqual(items);
  });

  test.each([201, 3000])("are one problem at %d levels, also for the bare grammar", async (depth) => {
    expect(diagnose(nested(depth))).toMatchObject([{ code: "too-deep" }]);
    await expect(format(nested(depth))).rejects.toMatchObject({ code: "too-deep" });
    const language = await loadLanguage();
    expect(new Parser().setLanguage(language).parse(nested(depth)).rootNode.descendantsOfType("too_deep")).toHaveLength(
      1,
    );
  });
});

test("dumps refuses 201 levels", () => {
  expect(thrownBy(() => dumps({ a: loads(`${"- ".repeat(200)}1`)[0] })).code).toBe("too-deep");
});

test("the size limit holds for text, bytes, dumps and the formatter", () => {
  expect(loads("a: 12", { maxSize: 5 })).toEqual([{ a: 12 }]);
  for (const source of ["a: 123", Buffer.from("a: 123"), Buffer.alloc(100)]) {
    expect(thrownBy(() => loads(source, { maxSize: 5 }))).toMatchObject({ code: "too-large", line: 1 });
  }
  // Without Prettier around it, which takes seconds to show a line of this length.
  expect(thrownBy(() => parsers.modcfg.parse(`#${"x".repeat(16 * 2 ** 20)}`)).code).toBe("too-large");
  let bomb = ["x"];
  for (let level = 0; level < 40; level++) bomb = [bomb, bomb];
  expect(thrownBy(() => dumps({ bomb }, { maxSize: 1e5 })).code).toBe("too-large");
});
