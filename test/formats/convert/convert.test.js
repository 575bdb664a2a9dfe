import fc from "fast-check";
import * as jsYaml from "js-yaml";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as smolToml from "smol-toml";
import { expect, test } from "vitest";
import { root } from "../../../scripts/toolchain.js";
import { convert } from "../../../src/formats/convert/convert.js";
import { objectOf, parseAs } from "../../../src/formats/read.js";
import { formatNamed, formatOfFile } from "../../../src/formats/table.js";
import { valuesEqual } from "../../../src/values/equal.js";
import { thrownBy } from "../../support/cases.js";
import { documents, objectItems } from "../../support/documents.js";
import { format as formatText } from "../../support/format.js";
import { parse, through } from "../../support/formats.js";
import { installedFiles } from "../../support/installed.js";
import { containersOf, runs, strings } from "../../support/values.js";

test.each([
  [
    "yaml",
    "# head\n\nserver: # the server\n  # where\n  host: a.b\n\n  ports: [1, 2] # open\n  # end of server\nlist:\n- a: 1 # one\n  b: no\n# of two\n- two\n# foot\n",
    '# head\n\nserver: # the server\n    # where\n    host: "a.b"\n\n    ports: [1, 2] # open\n    # end of server\nlist:\n    - a: 1 # one\n      b: no\n    # of two\n    - two\n# foot\n',
  ],
  [
    "yaml",
    "base: &b {x: 1, y: 2}\nuse:\n  y: 3\n  <<: *b # merged\n",
    "base:\n    x: 1\n    y: 2\nuse:\n    y: 3\n    x: 1 # merged\n",
  ],
  [
    "yaml",
    "1.10: 12345678901234567890\ntext: | # lines\n  a\n  b\n",
    '"1.10": 12345678901234567890\ntext: tl"""\n    a\n    b\n""" # lines\n',
  ],
  ["yaml", "a: 1\n---\n# second\na: 2\n---\n- 1\n---\n", "a: 1\n\n{\n    # second\n    a: 2,\n}\n\n[1]\n"],
  ["yaml", "z: [3.10, 1.0, 0x10]\n404: x\n200: y\n", 'z: [3.10, 1.0, 16]\n"404": x\n"200": y\n'],
  [
    "yaml",
    "a:\n  - x\n  # - y\nb: [\n  1,\n] # after\n# end\n---\n- 1\n",
    "a:\n    - x\n    # - y\nb: [1] # after\n# end\n\n[1]\n",
  ],
  ["json", '{"a": [\n// none\n], "b": 1, /* of c */ "c": 2}', "# none\na: []\nb: 1\n# of c\nc: 2\n"],
  ["toml", 'a = """\r\nx\r\ny"""\r\n', 'a: tlr"""\n    x\n    y\n"""\n'],
  [
    "yaml",
    "a: &v 3.10\nb: *v\nc: !!float 1\nd: &m { x: 1.0 }\ne: { <<: *m }\n",
    "a: 3.10\nb: 3.10\nc: 1.0\nd:\n    x: 1.0\ne:\n    x: 1.0\n",
  ],
  ["yaml", "env:\n  - A\n#dns:\n  #- x\nport: 1\n", "env: [A]\n#dns:\n#- x\nport: 1\n"],
  ["yaml", "# nothing yet\n", "# nothing yet\n"],
  [
    "json",
    '\ufeff{\r\n  /**\r\n   * of a\r\n   */\r\n  "a": 9007199254740993, // exact\r\n\r\n  "b": [],\r\n}',
    "# of a\na: 9007199254740993 # exact\n\nb: []\n",
  ],
  [
    "toml",
    "# head\nday = 2021-04-19\nat = 2021-04-19t10:30:00.123456z # exact\ntime = 07:30:00\n\n[[s.list]]\nn = 0xff\n",
    '# head\nday: date(2021-04-19)\nat: datetime(2021-04-19 10:30:00.123456Z) # exact\ntime: "07:30:00"\n\ns:\n    list:\n        - n: 255\n',
  ],
  [
    "ini",
    "; head\n[a.b]\ncolor = #fff ; white\nlist[] = x#y\n",
    '# head\na:\n    b:\n        color: "#fff" # white\n        list: ["x#y"]\n',
  ],
  ["properties", "! head\na.b = c \\\n  d\n", '# head\na:\n    b: "c d"\n'],
  ["env", "export A=b#c # note\nB='x y'\n", 'A: "b#c" # note\nB: "x y"\n'],
  [
    "xml",
    '<s><!-- head -->\n<a k="v">t</a>\n<b>1</b><b>&lt;</b></s>',
    '# head\na:\n    k: v\n    "#text": t\nb: ["1", "<"]\n',
  ],
])("converts from %s: %j", (from, text, converted) => {
  expect(through(from, "mcfg", text)).toBe(converted);
});

const COMMENTED =
  "# head\n\nname: x # one\n\n# of s\nmodule s: # two\n  # of list\n  list:\n    - 1.0 # three\n  # end\n";
const SCALARS = "a: [:E.x, date(2021-04-19), datetime(2021-04-19 10:30:00.123456+02:00), 9007199254740993, no]";

test.each([
  [
    "json",
    SCALARS,
    '{\n  "a": [\n    ":E.x",\n    "2021-04-19",\n    "2021-04-19T10:30:00.123456+02:00",\n    9007199254740993,\n    "no"\n  ]\n}\n',
  ],
  [
    "yaml",
    SCALARS,
    'a:\n  - :E.x\n  - "2021-04-19"\n  - "2021-04-19T10:30:00.123456+02:00"\n  - 9007199254740993\n  - "no"\n',
  ],
  ["toml", SCALARS, 'a = [":E.x", 2021-04-19, 2021-04-19T10:30:00.123456+02:00, 9007199254740993, "no"]\n'],
  ["yaml", "a: [1e-7, 1e21, 3.10, '=']", 'a:\n  - 1.0e-7\n  - 1.0e+21\n  - 3.10\n  - "="\n'],
  [
    "yaml",
    COMMENTED,
    "# head\n\nname: x # one\n\n# of s\ns: # two\n  # of list\n  list:\n    - 1.0 # three\n  # end\n",
  ],
  [
    "toml",
    COMMENTED,
    '# head\n\nname = "x" # one\n\n# of s\n[s] # two\n# of list\nlist = [\n  1.0, # three\n]\n# end\n',
  ],
  ["yaml", "module a: [1]\nmodule a: [2]", "a:\n  - 1\n---\na:\n  - 2\n", true],
  ["json", "module a: {}\nmodule a: {}", '[\n  {\n    "a": {}\n  },\n  {\n    "a": {}\n  }\n]\n', true],
])("converts to %s: %j", (to, text, converted, keepsItems) => {
  expect(through("mcfg", to, text, keepsItems)).toBe(converted);
});

const laughs = (use) => Array.from({ length: 40 }, (_, n) => `k${n + 1}: &k${n + 1} ${use(`*k${n}`)}\n`).join("");

test.each([
  ["mcfg", "toml", "a: { b: null }", "a.b: TOML has no null"],
  ["mcfg", "toml", "[1]", "a map at its top"],
  ["mcfg", "toml", 'a: "\\ud800"', "cannot be written as toml"],
  ["mcfg", "json", "a: [1e999]", "a[0]: JSON has no Infinity"],
  ["mcfg", "json", "module a: {}\nmodule a: {}", /in.mcfg:2:1: .*--items/s],
  ["yaml", "mcfg", "a: [.nan]", "a[0]: NaN"],
  ["yaml", "mcfg", "a: 1\nb: !Ref x", "in.yaml:2:9: the tag !Ref"],
  ["yaml", "mcfg", "a: 1\na: 2", "in.yaml:2:1"],
  ["yaml", "mcfg", "a: [1", "in.yaml:1:6: this is not YAML"],
  ["yaml", "mcfg", "a: &a [*a]", "inside its own anchor"],
  ["yaml", "mcfg", `k0: &k0 [x]\n${laughs((alias) => `[${alias}, ${alias}]`)}`, "expand to too much"],
  ["yaml", "mcfg", `k0: &k0 {x: 1}\n${laughs((alias) => `{<<: [${alias}, ${alias}]}`)}`, "expand to too much"],
  ["json", "mcfg", '{"a": 1,\n"a": 2}', "in.json:2:1"],
  ["json", "mcfg", "", "in.json:1:1: this is not JSON"],
  ["json", "mcfg", "[".repeat(1e5), "200 levels"],
  ["toml", "mcfg", "a = 1\nb = 2021-02-30", "in.toml:2:"],
  ["ini", "mcfg", "a = 1\n[broken", "in.ini:2:1"],
  ["properties", "mcfg", "a=1\na=2", "in.properties:2:1"],
  ["yaml", "mcfg", "a: !!float x", "does not fit its tag"],
  ["yaml", "mcfg", "a: 1\nb: {{ x }}", "in.yaml:2:4: this {{ starts a template's placeholder"],
  ["toml", "mcfg", "a\u00a0= 1", "in.toml:1:2: this is a no-break space"],
  ["yaml", "mcfg", "a:\u00a01 # c\nb: 2", "in.yaml:1:3: this is a no-break space"],
  ["ini", "mcfg", "[a]\u00a0b", "in.ini:1:4: this is a no-break space"],
  ["xml", "mcfg", `<a>${"😀".repeat(9)}\n<b>\n</c></a>`, "in.xml:3:1"],
  ["env", "mcfg", 'A=1\nB="open', "in.env:2:1"],
  ["xml", "mcfg", "<a><b></a>", "in.xml:1:"],
  ["xml", "mcfg", '<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><a>&x;</a>', "this is not XML"],
])("converting %s to %s refuses the bad input %#", (from, to, text, message) => {
  expect(thrownBy(() => through(from, to, text)).message).toMatch(message);
});

test.each([
  ["json", JSON.parse],
  ["yaml", jsYaml.load],
  ["toml", smolToml.parse],
])("what is written as %s, another library reads to the same value", (name, read) => {
  const text = strings.filter((each) => each.isWellFormed());
  const scalars = fc.oneof(text, fc.integer(), fc.boolean(), fc.constantFrom(0.5, 1e300, "no", "~", "1e3", "<<"));
  const law = (value) => {
    const source = JSON.stringify({ value });
    expect(JSON.parse(JSON.stringify(read(through("json", name, source))))).toEqual(JSON.parse(source));
  };
  fc.assert(fc.property(containersOf(scalars, text), law), runs(100));
});

test("installed JSON, YAML and TOML files convert with their comments, and convert back to the same value", () => {
  const files = [
    ...installedFiles(/(\.(ya?ml|toml)|(package|tsconfig\w*)\.json)$/),
    join(root, "tree-sitter-modcfg/src/node-types.json"),
  ];
  expect(files.length).toBeGreaterThan(50);
  for (const filename of files) {
    const format = formatOfFile(filename);
    const source = parseAs(format, readFileSync(filename, "utf8"), { filename });
    const converted = parse("mcfg", convert(source, formatNamed("mcfg"), false).text);
    expect(converted.comments.length, filename).toBeGreaterThanOrEqual(source.comments.length);
    expect(
      valuesEqual(objectOf(parse(format.name, convert(converted, format, false).text)), objectOf(source)),
      filename,
    ).toBe(true);
  }
});

test("YAML's documents stay apart in YAML, and a leading zero gets a warning", () => {
  expect(convert(parse("yaml", "a: 1\n---\nmode: 0755\n"), formatNamed("yaml"), false)).toEqual({
    text: "a: 1\n---\nmode: 755\n",
    warnings: [expect.stringContaining("in.yaml:3: 0755 became 755")],
  });
});

test("only YAML gets a warning for a leading zero", () => {
  expect(convert(parse("mcfg", "a: 00"), formatNamed("json"), false).warnings).toEqual([]);
});

test("comments keep their order, and what is written as ModCFG is formatted", async () => {
  const namesIn = (text) => text.match(/# c\d+\b/g) ?? [];
  const law = async ({ text }, { text: other }) => {
    const yaml = through("mcfg", "yaml", text, true);
    expect(namesIn(yaml), text).toEqual(namesIn(text));
    const back = through("yaml", "mcfg", yaml);
    expect(namesIn(back), yaml).toEqual(namesIn(text));
    expect(await formatText(back), yaml).toBe(back);

    const table = other.replaceAll("null", "true").replaceAll("12345678901234567890", "1".padEnd(20));
    expect(namesIn(through("mcfg", "toml", table, true)).toSorted(), table).toEqual(namesIn(table).toSorted());
  };
  await fc.assert(fc.asyncProperty(documents(), documents({ items: objectItems }), law), runs(60));
});

test("numbers in brackets fill their lines, also under a prettier-ignore comment", () => {
  expect(through("yaml", "mcfg", "- a # b\n---\n# prettier-ignore\n- [1, # c\n  2, 3]\n")).toBe(
    "- a # b\n\n[\n    # prettier-ignore\n    [\n        1, # c\n        2, 3,\n    ],\n]\n",
  );
});
