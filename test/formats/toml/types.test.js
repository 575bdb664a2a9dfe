// A save never changes the TOML type of a value that the program left alone.
import fc from "fast-check";
import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { objectOf } from "../../../src/formats/read.js";
import { editParsed, planEditsTo } from "../../../src/formats/write.js";
import { deepCopy, leavesOf } from "../../../src/values/leaves.js";
import { valueAt } from "../../../src/values/path.js";
import { isCollection } from "../../../src/values/value.js";
import { parse } from "../../support/formats.js";
import { writableConfig } from "../../support/settings.js";
import { runs } from "../../support/values.js";

function saved(text, change) {
  const parsed = parse("toml", text);
  const draft = deepCopy(objectOf(parsed));
  change(draft);
  return planEditsTo(parsed, draft).reduce(editParsed, parsed).text;
}

function move(from, key, to, name) {
  const value = Array.isArray(from) ? from.splice(key, 1)[0] : from[key];
  if (!Array.isArray(from)) delete from[key];
  to[name] = value;
}

test.each([
  ["x = {a.b = 1.0, a.c = 2.0, t = 07:30:00}\n", (d) => delete d.x.a.b, "x = {a.c = 2.0, t = 07:30:00}\n"],
  ["x = {a.b = 1, c = 2.0, h = 0xff}\n", (d) => delete d.x.a.b, "x = { a = {}, c = 2.0, h = 0xff }\n"],
  ["[x]\nf = 1.0\ni = 1\nt = 07:30:00\n", (d) => move(d, "x", d, "y"), "[y]\nf = 1.0\ni = 1\nt = 07:30:00\n"],
  ["[x]\nf = 1.0\ni = 1\n", (d) => ((d.y = { ...d.x, n: 2 }), delete d.x), "[y]\nf = 1.0\ni = 1\nn = 2\n"],
  ["[x]\nf = 1.0\n", (d) => (d.y = d.x), "[x]\nf = 1.0\n\n[y]\nf = 1.0\n"],
  ["[x]\nf = 1.0\n", (d) => ((d.n = 1), move(d, "x", d, "y")), "n = 1\n\n[y]\nf = 1.0\n"],
  ["a = 1.0\nb = 1\n", (d) => (move(d, "a", d, "c"), move(d, "b", d, "e")), "c = 1.0\ne = 1\n"],
  ["f = [1.0]\n", (d) => Object.assign(d, { n: 1, l: [1] }), "f = [1.0]\nn = 1\nl = [1]\n"],
  ["f = 1.0\ni = 2\n", (d) => ((d.i = 1), delete d.f), "i = 1\n"],
  ["l = [1.0, 2]\n", (d) => ((d.l = [7, 8, 2]), (d.n = 2), (d.m = 1)), "l = [7, 8, 2]\nn = 2\nm = 1.0\n"],
  ["a = 0.9\nb = inf\nc = 0xe\n", (d) => Object.assign(d, { a: 1, b: -2, c: 1 }), "a = 1.0\nb = -2.0\nc = 0x1\n"],
  ["a = [0.5]\nb = [0.5, 2]\n", (d) => (d.a.push(1), d.b.push(1)), "a = [0.5, 1.0]\nb = [0.5, 2, 1]\n"],
  ["a = 07:30:00\n", (d) => (d.a = "08:00:00"), "a = 08:00:00\n"],
  ["a = 07:30:00\n", (d) => (d.a = "25:00:00"), 'a = "25:00:00"\n'],
  ["#:schema s.json\n[s]\n", (d) => (d.a = 1), "#:schema s.json\na = 1\n[s]\n"],
  ["# A\n\n# B\n\n# S\n[s]\n", (d) => (d.a = 1), "# A\n\n# B\n\na = 1\n# S\n[s]\n"],
  ["a = [\n    # none\n]\n", (d) => d.a.push(1, 2), "a = [\n    # none\n    1,\n    2,\n]\n"],
  ["a = [ # none\r\n]\r\n", (d) => d.a.push(1), "a = [ # none\r\n  1,\r\n]\r\n"],
  ["a = [\n  # A\n  1, # B\n]\n", (d) => d.a.pop(), "a = [\n  # A\n  # B\n]\n"],
])("a change of %j is saved: %#", (text, change, result) => {
  expect(saved(text, change)).toBe(result);
});

test("a config renames a table with its types", () => {
  const { config, text } = writableConfig("[x]\nf = 1.0\nt = 07:30:00\n", { name: "a.toml" });
  config.update((draft) => move(draft, "x", draft, "y"));
  expect(text()).toBe("[y]\nf = 1.0\nt = 07:30:00\n");
});

// Each @ becomes a number of its own, so that no two scalars are equal.
const numbers = ["@.0", "@e3", "@.5", "@", "-@_000", "0x@00"];
const times = ['"07:@:00"', "07:@:00", "07:@:00.50"];
const dates = ["20@-01-02", "20@-01-02 03:04:05", "20@-01-02T03:04:05Z", "20@-01-02T03:04:05+01:00"];
const scalar = fc.constantFrom("'@'", ...numbers, ...times, ...dates);
const pairsOf = (value) =>
  fc
    .tuple(fc.shuffledSubarray(["a", "b", "d.a", "d.b", "e.f.a"], { maxLength: 3 }), value, value, value)
    .map(([keys, ...values]) => keys.map((key, index) => `${key} = ${values[index]}`));
const nested = (value) =>
  fc.oneof(
    scalar,
    pairsOf(value).map((pairs) => `{${pairs.join(", ")}}`),
    fc.array(value, { maxLength: 3 }).map((items) => `[${items.join(", ")}]`),
  );
const body = pairsOf(nested(nested(scalar))).map((pairs) => pairs.map((pair) => `${pair}\n`).join(""));
const texts = fc
  .tuple(body, body, body, body, body)
  .map((bodies) => ["", "[t]\n", "[t.u]\n", "[[l]]\n", "[[l]]\n"].map((header, at) => header + bodies[at]).join(""))
  .filter((text) => text.split("@").length < 50)
  .map((text) => text.split("@").reduce((all, part, index) => all + (index + 9) + part));

const partsOf = (value, path = []) =>
  isCollection(value) ? [path, ...Object.keys(value).flatMap((key) => partsOf(value[key], [...path, key]))] : [path];

/** Changes `root` at the parts that `first` and `second` pick, which are the same in any reading of one text. */
function applyEdit(root, [kind, first, second]) {
  const paths = partsOf(root).slice(1);
  const path = paths[first % paths.length];
  const [parent, key] = [valueAt(root, path.slice(0, -1)), path.at(-1)];
  const holder = {};
  if (kind === "set") parent[key] = true;
  else if (kind === "append") parent[Array.isArray(parent) ? parent.length : "added"] = true;
  else move(parent, key, holder, "value");
  if (kind !== "rename" && kind !== "move") return;
  const parents = partsOf(root)
    .map((each) => valueAt(root, each))
    .filter(isCollection);
  const target = kind === "rename" ? parent : parents[second % parents.length];
  target[Array.isArray(target) ? target.length : "moved"] = holder.value;
}

/** Returns smol-toml's reading, in which an integer is a bigint, and a date or a time is a `Date`. */
const readTyped = (text) => deepCopy(parseToml(text, { integersAsBigInt: true }));
const describeLeaves = (value) =>
  leavesOf(value)
    .map(([path, leaf]) => `${path} ${typeof leaf} ${typeof leaf === "bigint" ? leaf : JSON.stringify(leaf)}`)
    .toSorted();

test("smol-toml reads from a saved file what the same edit makes of its own reading", () => {
  const edit = fc.tuple(fc.constantFrom("delete", "rename", "move", "set", "append"), fc.nat(99), fc.nat(99));
  fc.assert(
    fc.property(texts, edit, (text, change) => {
      const expected = readTyped(text);
      applyEdit(expected, change);
      const result = saved(text, (draft) => applyEdit(draft, change));
      expect(describeLeaves(readTyped(result)), result).toEqual(describeLeaves(expected));
    }),
    runs(60),
  );
});
