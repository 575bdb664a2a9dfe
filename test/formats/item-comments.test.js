// A list's items keep their comments when others are put before them, and when they move.
import { describe, expect, test } from "vitest";
import { editParsed, planEditsTo } from "../../src/formats/write.js";
import { parse } from "../support/formats.js";

const [a, b, c] = [{ n: 1 }, { n: 2 }, { n: 3 }];

describe.each(["\n", "\r\n"])("with %j", (lineBreak) => {
  test.each([
    ["toml", "l = [\n  # A\n  1,\n]\n", [0, 1], "l = [\n  0,\n  # A\n  1,\n]\n"],
    ["toml", "l = [ # L\n  1,\n]\n", [0, 1], "l = [ # L\n  0,\n  1,\n]\n"],
    ["toml", "l = [\n  # L\n\n  1,\n]\n", [0, 1], "l = [\n  # L\n\n  0,\n  1,\n]\n"],
    ["toml", "# head\n\n# A\n[[l]]\nn = 1\n", [b, a], "# head\n\n[[l]]\nn = 2\n\n# A\n[[l]]\nn = 1\n"],
    ["toml", "# head\n[[l]]\nn = 1\n", [b, a], "# head\n[[l]]\nn = 2\n\n[[l]]\nn = 1\n"],
    ["toml", "l = [\n  1, # A\n  # B\n  0x2\n]\n", [2, 1], "l = [\n  # B\n  0x2,\n  1 # A\n]\n"],
    ["toml", "l = [1, # A\n  2]", [2, 1], "l = [2,\n  1 # A\n  ]"],
    ["toml", "l = [1,\n  # B\n  2]", [2, 1], "l = [\n# B\n  2,\n  1]"],
    [
      "toml",
      "# head\n\n# A\n[[l]]\nn = 1 # a\n# m = 1\n\n# B\n[[l]]\nn = 0x2 # b",
      [b, a],
      "# head\n\n# B\n[[l]]\nn = 0x2 # b\n\n# A\n[[l]]\nn = 1 # a\n# m = 1",
    ],
    [
      "toml",
      "[[l]]\nn = 1\n[m]\n# S\n[l.s]\n[[l]]\nn = 2\n[[l]]\nn = 3\n",
      [b, c, { ...a, s: {} }],
      "[[l]]\nn = 2\n[m]\n\n[[l]]\nn = 3\n[[l]]\nn = 1\n\n# S\n[l.s]\n",
    ],
    ["json", '{"l": [\n  // A\n  1\n]}', [0, 1], '{"l": [\n  0,\n  // A\n  1\n]}'],
    ["json", '{"l": [\n  1, // A\n  /* B\n  */\n  2\n]}', [2, 1], '{"l": [\n  /* B\n  */\n  2,\n  1 // A\n]}'],
  ])("the %s list in %j becomes %j", (format, text, list, result) => {
    const parsed = parse(format, text.replaceAll("\n", lineBreak));
    const edits = planEditsTo(parsed, { ...parsed.items[0], l: list });
    expect(edits.reduce(editParsed, parsed).text).toBe(result.replaceAll("\n", lineBreak));
  });
});
