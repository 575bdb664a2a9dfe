import fc from "fast-check";
import { expect, test } from "vitest";
import { changesBetween } from "../../src/diff/changes.js";
import { fingerprint } from "../../src/diff/fingerprint.js";
import { matchAnywhere, matchByPosition, matchInOrder } from "../../src/diff/match-items.js";
import { planEdits } from "../../src/diff/plan-edits.js";
import { runs } from "../support/values.js";

const NEW = undefined;
const shown = (edits) =>
  edits.map(({ kind, path, value, order }) =>
    `${kind} ${path.join(".")} ${JSON.stringify(order ?? value) ?? ""}`.trim(),
  );

test.each([
  ["equal lists match item by item", [..."ab"], [..."ab"], [0, 1]],
  ["empty lists have no matches", [], [], []],
  ["moved items are found", [..."abc"], [..."cab"], [2, 0, 1]],
  ["equal items at the start stay", [..."aa"], [..."a"], [0]],
  ["equal items at the end stay", [..."baca"], [..."ca"], [2, 3]],
  ["the last of equal items stays last", [..."aba"], [..."cca"], [0, 1, 2]],
  ["other equal items keep their order", [..."xaay"], [..."yaax"], [3, 1, 2, 0]],
  ["an old item is used once", [..."axay"], [..."ayaax"], [0, 3, 2, NEW, 1]],
  ["a string has no fields", ["ab"], [0, "ac"], [NEW, NEW]],
  ["an equal start comes before an equal end", [..."aab"], [..."aaab"], [0, 1, NEW, 2]],
  ["items that follow different survivors are not paired", [..."axb"], [..."bpa"], [2, NEW, 0]],
  ["a number does not match a string of its digits", [1, "1"], ["1", 1], [1, 0]],
  ["an item between the same neighbours has changed", [..."axbyz"], [..."apbqr"], [0, 1, 2, 3, 4]],
  ["two items in place of one are new", [..."axb"], [..."apqb"], [0, NEW, NEW, 2]],
  ["an item beside other neighbours is new", [..."xa"], [..."ap"], [1, NEW]],
  ["a record is matched by its first field", [{ id: 1, a: 1, b: 1 }], [0, { id: 1, a: 2, b: 2 }], [NEW, 0]],
  ["a record is matched by most of its fields", [{ id: 1, a: 1, b: 1 }], [0, { id: 2, a: 1, b: 1 }], [NEW, 0]],
  ["a record is not matched by half of its fields", [{ id: 1, a: 1 }], [0, { id: 2, a: 1 }], [NEW, NEW]],
  [
    "a record is not matched by a field of two old records",
    [
      { k: 1, a: 1 },
      { k: 1, a: 2 },
    ],
    [{ k: 1, a: 3 }],
    [NEW],
  ],
  [
    "a record is not matched by a field of two new records",
    [{ k: 1, a: 1 }],
    [
      { k: 1, a: 2 },
      { k: 1, a: 3 },
    ],
    [NEW, NEW],
  ],
  [
    "of two similar new records, the closer one is matched",
    [{ id: 1, a: 1, b: 1 }],
    [
      { id: 2, a: 1, b: 1 },
      { id: 1, a: 2, b: 2 },
    ],
    [NEW, 0],
  ],
  [
    "of two similar old records, the closer one is matched",
    [
      { id: 2, a: 1, b: 1 },
      { id: 1, a: 2, b: 2 },
    ],
    [{ id: 1, a: 1, b: 1 }],
    [1],
  ],
  ["a list is matched by its items", [["a", 1]], [0, ["a", 2]], [NEW, 0]],
])("matching: %s", (_, old, next, expected) => {
  expect(matchAnywhere(old, next)).toEqual(expected);
});

test.each([
  ["abcd", "dabc", [NEW, 0, 1, 2]],
  ["abcd", "bcda", [1, 2, 3, NEW]],
  ["abc", "axbyc", [0, NEW, 1, NEW, 2]],
])("where nothing can move, most of %s survives in %s", (old, next, expected) => {
  expect(matchInOrder([...old], [...next])).toEqual(expected);
});

test.each([
  ["abc", "cab", [0, 1, 2]],
  ["az", "xyz", [0, NEW, 1]],
  ["abcz", "xz", [0, 3]],
  ["a", "aa", [0, NEW]],
  ["ayz", "bcyz", [0, NEW, 1, 2]],
  ["aba", "abba", [0, 1, NEW, 2]],
])("by position, %s becomes %s", (old, next, expected) => {
  expect(matchByPosition([...old], [...next])).toEqual(expected);
});

test("a fingerprint ignores the order of keys, and nothing else", () => {
  expect(fingerprint({ a: 1, b: [2] })).toBe(fingerprint({ b: [2], a: 1 }));
  const distinct = [1, "1", 2n, [1], ["1"], [[1]], [1, 2], [2, 1], { a: 1 }, { a: 2 }, { b: 1 }, {}, [], null];
  expect(new Set(distinct.map(fingerprint)).size).toBe(distinct.length);
});

test.each([
  [{ a: { b: 1, c: 2 }, d: 3 }, { a: { b: 1, c: 4 }, e: 5 }, ["set a.c 4", "set e 5", "delete d"]],
  [{ a: 1, b: undefined }, { a: undefined }, ["delete a"]],
  [{ constructor: 1 }, {}, ["delete constructor"]],
  [{ a: [1], b: { c: 1 } }, { a: { c: 1 }, b: [1] }, ['set a {"c":1}', "set b [1]"]],
  [
    [1, 2, 3, 4],
    [1, 4],
    ["delete 2", "delete 1"],
  ],
  [
    [1, 2],
    [2, 1],
    ["set 0 2", "set 1 1"],
  ],
  [
    [1, 4],
    [1, 2, 3, 4],
    ["insert 1 2", "insert 2 3"],
  ],
])("the changes from %j to %j", (old, next, expected) => {
  expect(shown(changesBetween(old, next))).toEqual(expected);
});

test.each([
  ["abc", "ca", true, ["reorder  [2,1,0]", "delete 1"]],
  ["abc", "cab", false, ['insert 0 "c"', "delete 3"]],
  ["a", "xy", true, ['insert 1 "x"', 'insert 2 "y"', "delete 0"]],
])("the edits from %s to %s, with canReorder %s", (old, next, canReorder, expected) => {
  expect(shown(planEdits([...old], [...next], canReorder))).toEqual(expected);
});

test("an edit has its path in the old value, and its path in the new one", () => {
  expect(planEdits([{ id: 1, n: 1 }], ["x", { id: 1, n: 2 }], true, ["list"])).toEqual([
    { kind: "set", path: ["list", 0, "n"], value: 2, from: [1, "n"] },
    { kind: "insert", path: ["list", 0], value: "x", from: [0] },
  ]);
});

function applied(old, edits) {
  const root = [structuredClone(old)];
  for (const { kind, path, value, order } of edits) {
    const steps = [0, ...path];
    const key = steps.pop();
    const parent = steps.reduce((inner, step) => inner[step], root);
    if (kind === "set") parent[key] = value;
    else if (kind === "reorder") parent[key] = order.map((index) => parent[key][index]);
    else if (kind === "insert") parent.splice(key, 0, value);
    else if (Array.isArray(parent)) parent.splice(key, 1);
    else delete parent[key];
  }
  return root[0];
}

test("the edits, applied in order, give the new value", () => {
  const small = fc.nat(3);
  const item = fc.oneof(small, fc.array(small, { maxLength: 3 }), fc.dictionary(fc.constantFrom(..."abc"), small));
  const list = fc.array(item, { maxLength: 6 });
  const law = fc.property(list, list, (old, next) => {
    const plans = [planEdits(old, next, true), planEdits(old, next, false), changesBetween(old, next)];
    expect(plans.map((edits) => applied(old, edits))).toEqual([next, next, next]);
  });
  fc.assert(law, runs(50));
});
