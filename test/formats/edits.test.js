import fc from "fast-check";
import { expect, test } from "vitest";
import { objectOf, parseAs } from "../../src/formats/read.js";
import { formatNamed } from "../../src/formats/table.js";
import { editParsed, planEditsTo } from "../../src/formats/write.js";
import { valueAt, withChange } from "../../src/values/path.js";
import { containersOf, runs } from "../support/values.js";

const TEXTS = {
  modcfg: "# c1\na: 1 # c2\n# c3\nb: # c4\n  a: [1, 2]\n  c: {}\nlist:\n  - a: 1 # c5\n  # c6\n  - 2\n",
  json: '// c1\n{\n  "a": 1, // c2\n  // c3\n  "b": { "a": [1, 2], /* c4 */ "c": {} },\n  "list": [\n    { "a": 1 }, // c5\n    2 // c6\n  ]\n}\n',
  yaml: "# c1\na: 1 # c2\n# c3\nb: # c4\n  a: [1, 2]\n  c: {}\nlist:\n  - a: 1 # c5\n  # c6\n  - 2\n",
  yml: "--- # c1\na: |\n    text\nb: {\n    a: [1, 2], # c2\n    c: {} # c3\n  }\nlist:\n-   a: 'x' # c4\n    b:\n    - 1\n    # c5\n- - 2 # c6",
  toml: '# c1\na = 1 # c2\nd.e = { f = "x" }\n\n# c3\n[b] # c4\na = [\n  1, # c5\n  2,\n]\n[b.c]\n\n[[list]]\na = 1 # c6\n[[list]]\n[list.b]\nc = 2\n',
  implicit:
    "# c1\n\n[t.u.v]\na = [ # c2\n  { b.c = 1, b.d = 2 }, # c3\n  [] # c4\n]\n\n[[l.m]]\n[x]\n\n# c5\n[t.u.w]\n[[l.m]]\n[t] # c6\np.q = 1\n[t.p.r]",
};

const keys = fc.constantFrom("a", "b", "new", "two words", "80");
const scalars = fc.constantFrom(5, 0.5, true, "word", "a: #b", "two\nlines\n", "");
const operations = fc.record({
  kind: fc.constantFrom("set", "insert", "delete"),
  choice: fc.noBias(fc.nat()),
  key: keys,
  value: fc.oneof(scalars, containersOf(scalars, keys)),
});

const stepsOf = (value) =>
  Array.isArray(value) ? [...value.keys()] : typeof value === "object" ? Object.keys(value) : [];
const pathsOf = (value) => [
  [],
  ...stepsOf(value).flatMap((step) => pathsOf(value[step]).map((path) => [step, ...path])),
];

function changeFor(model, { kind, choice, key, value }) {
  const paths = pathsOf(model).filter((path) =>
    kind === "insert" ? typeof valueAt(model, path) === "object" : path.length > 0,
  );
  const path = paths[choice % paths.length];
  if (kind !== "insert") return { kind, path, value };
  const parent = valueAt(model, path);
  return Array.isArray(parent)
    ? { kind, path: [...path, choice % (parent.length + 1)], value }
    : { kind: "set", path: [...path, key], value };
}

test.each(Object.keys(TEXTS))(
  "any changes to %s give the same value as on a plain object, and keep every comment",
  (name) => {
    const law = (all) => {
      let parsed = parseAs(formatNamed(name === "implicit" ? "toml" : name), TEXTS[name], { filename: name });
      let model = objectOf(parsed);
      for (const operation of all) {
        const change = changeFor(model, operation);
        parsed = editParsed(parsed, change);
        model = withChange(model, change);
      }
      expect(objectOf(parsed)).toEqual(model);
      expect(parsed.comments.map(({ text }) => text.trim()).toSorted(), parsed.text).toEqual([
        "c1",
        "c2",
        "c3",
        "c4",
        "c5",
        "c6",
      ]);
    };
    fc.assert(fc.property(fc.array(operations, { minLength: 1, maxLength: 3 }), law), runs(150));
  },
);

test.each([
  ["yaml", "mode: 0644\ron: [0xFF, 1e3]\r", "mode: 0644\ron: [0xFF, 1e3]\rb: 2\r"],
  [
    "yaml",
    "s:\n    x:   [ 1 ]    # far\n  # odd\nt:\n  - 1\n",
    "s:\n    x:   [ 1 ]    # far\n  # odd\nt:\n  - 1\nb: 2\n",
  ],
  ["yaml", "# only a comment", "# only a comment\nb: 2\n"],
  ["toml", "a = 1\n\n# of s\n[s]\n", "a = 1\nb = 2\n\n# of s\n[s]\n"],
])("a new key leaves the other lines of %s alone", (name, text, edited) => {
  expect(
    editParsed(parseAs(formatNamed(name), text, { filename: name }), { kind: "set", path: ["b"], value: 2 }).text,
  ).toBe(edited);
});

test.each([
  [
    "l:\r\n  # above\r\n  - k: a # A\r\n    r: 1\r\n  - b # B",
    "l:\r\n  - b # B\r\n  # above\r\n  - k: a # A\r\n    r: 1",
  ],
  ["l: [0x1, 'b'] # L\n", "l: ['b', 0x1] # L\n"],
])("the items of the YAML list %j move with their comments", (text, reversed) => {
  const parsed = parseAs(formatNamed("yaml"), text, { filename: "" });
  expect(planEditsTo(parsed, { l: objectOf(parsed).l.toReversed() }).reduce(editParsed, parsed).text).toBe(reversed);
});
