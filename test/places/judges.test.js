// Saves are judged by the programs that own such files: Python's tomllib and configparser, and git.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { ConfigError } from "../../src/config/index.js";
import { writableConfig } from "../support/settings.js";
import { containersOf, runs } from "../support/values.js";

/** What a Python expression makes of each `text`. */
function inPython(expression, texts) {
  const program = `
import configparser, json, sys, tomllib
def ini(text):
    parser = configparser.RawConfigParser()
    parser.read_string(text)
    return {name: dict(parser[name]) for name in parser.sections()}
print(json.dumps([${expression} for text in json.load(sys.stdin)]))`;
  return JSON.parse(execFileSync("python3", ["-c", program], { input: JSON.stringify(texts), encoding: "utf8" }));
}

const sample = (arbitrary, count) => fc.sample(arbitrary, runs(count));

function saved(name, text, schema, path, value) {
  const file = writableConfig(text, { name, schema });
  file.config.set(path, value);
  return { text: file.text(), value: file.config.value, path: file.path };
}

const TOML = `# A project
authors = [
  "a", # first
]
inline = { a = 1, b = 'x' }

[tool.one]
text = '''
x'''

# About the bins
[[bin]]
name = "a"
[[bin]]
name = "b"
`;

test("tomllib reads what is saved as TOML", () => {
  const scalars = fc.constantFrom(1, 0.5, true, "x", "it's", "two\nlines", "\x1b\x01\x7f", "'''\"\"\"\\");
  const values = fc.oneof(
    scalars,
    containersOf(scalars, fc.constantFrom("v", "two words", "\x1b")),
    fc.constant(undefined),
  );
  const paths = fc.constantFrom(
    ..."new authors authors[0] authors[1] inline.b inline.c tool tool.two tool.one.text tool.one.new".split(" "),
    ..."bin bin[0] bin[2] bin[0].new bin[1].name".split(" "),
  );
  const saves = sample(fc.tuple(paths, values), 400).map(([path, value]) =>
    saved("a.toml", TOML, undefined, path, value),
  );
  expect(
    inPython(
      "tomllib.loads(text)",
      saves.map(({ text }) => text),
    ),
  ).toEqual(saves.map(({ value }) => value));
});

const list = z.array(z.string()).optional();

test("configparser reads the lists and the values that are saved as INI", () => {
  const text = "[tox]\nenvlist = py311, lint\nname = x\ndeps =\n    a>=1\n    # why\n    b\n";
  const schema = z.object({ tox: z.looseObject({ envlist: list, deps: list, extras: list }) });
  const save = (key, value) => saved("tox.ini", text, schema, ["tox", key], value).text;

  const items = fc.array(fc.constantFrom("a>=1", "b", "lint", "c[d]", "e;f", "g#h"), { maxLength: 4 });
  const lists = sample(fc.tuple(fc.constantFrom("envlist", "deps", "extras"), items), 150);
  const read = inPython(
    "ini(text)['tox']",
    lists.map(([key, value]) => save(key, value)),
  );
  const split = (key, value) => value.split(key === "envlist" ? ", " : "\n").filter(Boolean);
  expect(lists.map(([key], index) => split(key, read[index][key]))).toEqual(lists.map(([, value]) => value));

  const values = ["", "Game;Arcade;", "#fff", "a #b", "x\ny", "x\n\ny", 'say "hi"', "C:\\temp\\", "a = b", "é"];
  for (const key of ["name", "new"]) {
    expect(
      inPython(
        `ini(text)['tox']['${key}']`,
        values.map((value) => save(key, value)),
      ),
    ).toEqual(values);
  }
});

test("git reads what is saved to its file, unless the save is refused", () => {
  const text = '[alias]\n\tplain = x\n\tquoted = "!a; b"\n[remote "o"]\n\tfetch = a\n\tfetch = b\n\tpush = c\n';
  const schema = z.looseObject({ 'remote "o"': z.object({ fetch: list, push: list, url: list }) });
  const texts = fc
    .array(fc.constantFrom(..."ab ;#\"'\\\n\t!=é"), { minLength: 1, maxLength: 5 })
    .map((each) => each.join(""));
  const changes = fc.oneof(
    fc.tuple(fc.constant("alias"), fc.constantFrom("plain", "quoted", "new"), texts),
    fc.tuple(
      fc.constant('remote "o"'),
      fc.constantFrom("fetch", "push", "url"),
      fc.array(texts, { minLength: 1, maxLength: 3 }),
    ),
  );
  const all = sample(changes, 300);
  let refusals = 0;
  for (const [section, key, value] of all) {
    let file;
    try {
      file = saved("a.ini", text, schema, [section, key], value);
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      refusals++;
      continue;
    }
    const name = `${section.replace(' "o"', ".o")}.${key}`;
    const output = execFileSync("git", ["config", "--file", file.path, "--null", "--get-all", name], {
      encoding: "utf8",
    });
    expect(output.split("\0").slice(0, -1), file.text).toEqual([value].flat());
  }
  expect(refusals).toBeLessThan(all.length / 5);
});
