// Which entry a comment belongs to, as the formatter and the editor show it.
import { expect, test } from "vitest";
import { parseDocument } from "../../src/index.js";
import { format } from "../support/format.js";

test.each([
  ["at the next entry's column leads that entry", "[a,\n   # c\n   b]\n", "[\n    a,\n    # c\n    b,\n]\n"],
  ["deeper than both entries stays under the first", "[a,\n    # c\n   b]\n", "[\n    a,\n        # c\n    b,\n]\n"],
  ["after the last entry stays under it if it is deeper", "a: 1\n  # c", "a: 1\n    # c\n"],
  ["at the column of an indented document ends it", "  [a]\n  # c\n", "[a]\n# c\n"],
  ["in line with a comment continues it", "a:  1 # b\n      # c", "a: 1 # b\n     # c\n"],
  [
    "that is an ignore mark continues no other",
    "a: 1 # b\n     # prettier-ignore\nc: 2\n",
    "a: 1 # b\n    # prettier-ignore\nc: 2\n",
  ],
  [
    "above a line of code at its column does not take that line",
    "[a, # b\n    c,\n# d\ne]\n",
    "[\n    a, # b\n    c,\n    # d\n    e,\n]\n",
  ],
  [
    "after a bullet is not indented like the scalar of a lone bullet",
    "-\n  1\n- # c\n  a: 1\n",
    "- 1\n- # c\n  a: 1\n",
  ],
])("a comment %s", async (_, text, formatted) => {
  expect(await format(text)).toBe(formatted);
});

test.each([
  ["after a key with a block", "a: # c\n  b: 1\n"],
  ["after an opening bracket", "a: [ # c\n  1]\n"],
])("a comment %s is beside that entry", (_, text) => {
  expect(parseDocument(text).getComment("a").inline).toBe("c");
});

test("a notice is about the file only above the first entry", () => {
  const document = parseDocument("# Copyright 2020\na: 1\n# Copyright 2021\nb: 2\n");
  expect(["a", "b"].map((key) => document.getComment(key)?.above)).toEqual([undefined, "Copyright 2021"]);
});

test("without a comment, each bullet's block stays beside it or below it", async () => {
  expect(await format("- a: 1\n-\n  b: 1\n")).toBe("- a: 1\n-\n    b: 1\n");
});
