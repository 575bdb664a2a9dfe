import { expect, test } from "vitest";
import { edited, remove } from "../support/formats.js";

test.each([
  ["yaml", "# head\na: 1\nb:\n  # B\n  - 1 # C\n  - 2 # D\nc: 3\n", ["b"], "# head\na: 1\n# B\n# C\n# D\nc: 3\n"],
  ["yaml", "p:\n  a: 1\n  b:\n    # B\n    x: 1", ["p", "b"], "p:\n  a: 1\n  # B\n"],
  ["yaml", "p:\n  # A\n  a: 1 # B\nq: 1\n", ["p", "a"], "p: {}\n  # A\n  # B\nq: 1\n"],
  ["yaml", "l:\n  - a: 1\n    # A\n    b: 1\n  - a: 1\n    b: 2\n", ["l", 0], "l:\n  # A\n  - a: 1\n    b: 2\n"],
  ["yaml", "l:\n  - a: 1 # A\n    b: |\n      x\n", ["l", 0, "a"], "l:\n  # A\n  - b: |\n      x\n"],
  ["toml", 'x = ["""\nb""", [ # A\n]]\n', ["x", 1], '# A\nx = ["""\nb"""]\n'],
  ["yaml", "a: |\n  x\nb: {\n  c: {} # C\n }\n", ["b", "c"], "a: |\n  x\n# C\nb: {}\n"],
  ["yaml", "a:\n  # X\n  # Y\n  b: 1\n# X\nc: 1\n", ["a"], "# X\n# Y\n# X\nc: 1\n"],
  [
    "toml",
    "# head\n[r]\na = 1\n[s] # S\nb = [\n  1, # B\n]\n[t]\n[s.u] # U\n",
    ["s"],
    "# head\n[r]\na = 1\n# S\n# B\n[t]\n# U\n",
  ],
  ["toml", "x = [\n  1,\n  [ # A\n    2,\n  ],\n  3,\n]\n", ["x", 1], "x = [\n  1,\n  # A\n  3,\n]\n"],
  ["toml", 'x = [[ # A\n], """\nb"""]\n', ["x", 0], '# A\nx = ["""\nb"""]\n'],
  ["json", '// head\n{\n  "a": {\n  },\n  "b": {\n    // B\n  }\n}\n', ["b"], '// head\n{\n  "a": {\n  }\n  // B\n}\n'],
  [
    "json",
    '{\n  "p": {\n    "b": [\n      // B\n      1\n    ]\n  }\n}\n',
    ["p", "b"],
    '{\n  "p": {\n    // B\n  }\n}\n',
  ],
])("the comments of a deleted entry stay in place in %s: %j", (format, text, path, result) => {
  for (const lineBreak of ["\n", "\r\n"]) {
    const saved = edited(format, text.replaceAll("\n", lineBreak), remove(path));
    expect(saved.trimEnd()).toBe(result.replaceAll("\n", lineBreak).trimEnd());
  }
});
