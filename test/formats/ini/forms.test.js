// A save uses the forms that the file already has, or is refused.
import { expect, test } from "vitest";
import { z } from "zod";
import { readAsGit } from "../../../src/formats/ini/dialect.js";
import { formatNamed } from "../../../src/formats/table.js";
import { writeAs } from "../../../src/formats/write.js";
import { edited, parse, read, set } from "../../support/formats.js";
import { writableConfig } from "../../support/settings.js";

const GIT = '[remote "o"]\n\turl = u\n';
const UNIT = "[Unit]\nA=1\n";
const schema = z.looseObject({ s: z.looseObject({ l: z.array(z.string()).optional() }) });

function saved(text, list) {
  const { config, text: textNow } = writableConfig(text, { name: "a.ini", schema });
  config.set("s.l", list);
  expect(config.reload().s.l).toEqual(list);
  return textNow();
}

test.each([
  ["l =\n  a\n  # B\n  b # C\n", ["z", "a", "b", "c"], "l =\n  z\n  a\n  # B\n  b # C\n  c\n"],
  ["l =\n  a # A\n\n  b\n  c\n", ["b"], "l =\n  # A\n\n  b\n"],
  ["l = a\n    b\n", ["z", "a"], "l = z\n    a\n"],
  ["l = a\n    b\n    c\n", ["b", "c"], "l =\n    b\n    c\n"],
  ["l =\n  a,\n  b\n", ["a", "b", "c"], "l =\n  a,\n  b,\n  c\n"],
  ["l =\n  a,\n", ["b"], "l =\n  b,\n"],
  ["l =\n  a \\\n    -v\n  b\n", ["a -v", "c"], "l =\n  a \\\n    -v\n  c\n"],
  ["l = a\n  b\n  c\n", ["c", "z", "b"], "l = c\n  z\n  b\n"],
  ["l =\n  a\n\n  b\n", ["a", "b", "c"], "l =\n  a\n\n  b\n  c\n"],
  ["l =\n  a\n", [], "l =\n"],
  ["l = a, b ; L\n", ["a", "b", "c"], "l = a, b, c ; L\n"],
  ["l=a,b\n", ["b", "c"], "l=b,c\n"],
  ['l = ["a", "b"]\n', ["a,b"], 'l = ["a,b"]\n'],
  ["l = [a, b]\n", ["a"], "l = [a]\n"],
  ["l = a\n", ["a", "b"], "l = a, b\n"],
  ["l = a\nm =\n  x\n", ["a", "b"], "l = a\n    b\nm =\n  x\n"],
  ["l = a\nm = 1\nm = 2\n", ["a", "b"], "l = a\nl = b\nm = 1\nm = 2\n"],
  ["l = a\nm[] = 1\n", ["a", "b"], "m[] = 1\nl[] = a\nl[] = b\n"],
  ["l = a\nl = b\n", ["c", "d", "e"], "l = c\nl = d\nl = e\n"],
  ["l = a\nl = b\n", ["b"], "l = b\n"],
  ["l = a\nl = b\n", [], "l =\n"],
  ["m = 1\n", ["a", "b"], "m = 1\nl[] = a\nl[] = b\n"],
  ["m =\n  x\n", ["a", "b"], "m =\n  x\nl = a\n    b\n"],
  ["m =\n  x\n", ["a", "#b"], "m =\n  x\nl[] = a\nl[] = #b\n"],
  ["m =\n  x\n", ["a,b"], "m =\n  x\nl[] = a,b\n"],
  ["l[] = a\nflag\n", ["a", "x \\"], 'l[] = a\nl[] = "x \\\\"\nflag\n'],
  [`\tm = 1\n${GIT}`, ["a", "b"], `\tm = 1\n\tl = a\n\tl = b\n${GIT}`],
  [`l=a\n${UNIT}`, ["a", "b"], `l=a\nl=b\n${UNIT}`],
])("the list in %j becomes %j in its own form", (text, list, result) => {
  expect(saved(`[s]\n${text}`, list)).toBe(`[s]\n${result}`);
});

test.each([
  ["l = a, b", ["a", "b,c"]],
  ["l =\n  a\n  b", ["a,b"]],
  ["l =\n  a\n  b", ["a", "#b"]],
  ["l = a,b\nl = c", ["a,b"]],
  ["l =\n  a,\n  b", ["a,", "b"]],
])("the list in %j cannot become %j", (text, list) => {
  expect(() => saved(`[s]\n${text}`, list)).toThrow(/s\.l.* item/);
});

test.each([
  ["a=x\n", "Game;Arcade;", "a=Game;Arcade;\n"],
  ["a = x\n", "", "a =\n"],
  ["a = x\n", "C:\\temp\\", "a = C:\\temp\\\n"],
  ["a = x\n", "x ; y", 'a = "x ; y"\n'],
  ["a = x\n", "x\n\ny", "a = x\n\n    y\n"],
  ["a = x\n", "x\nb = 1", "a =\n    x\n    b = 1\n"],
  ["a = x\n", "x\ry", 'a = "x\\ry"\n'],
  ["a = x\n  b = 1\n", "", 'a = ""\n  b = 1\n'],
  ['a = "x" ; A\n', "y", 'a = "y" ; A\n'],
  ['a = "x"\n', "C:\\dir", 'a = "C:\\dir"\n'],
  ['a = "x"\n', "x\ny", 'a = "x\\ny"\n'],
  ["a = 'x'\n", "y", "a = 'y'\n"],
  ["a = 'x'\n", "it's", 'a = "it\'s"\n'],
  [`a = x\n${GIT}`, "x;y", `a = "x;y"\n${GIT}`],
  [`a = x\n${GIT}`, 'x "y"\nz', `a = "x \\"y\\"\\nz"\n${GIT}`],
])("the value in %j becomes %j", (text, value, result) => {
  expect(edited("ini", text, set(["a"], value))).toBe(result);
});

test.each([
  ['remote "o"', `${GIT}\tprune = x\n`],
  ['branch "a/b"', `${GIT}\n[branch "a/b"]\n\tprune = x\n`],
])("a key is added to git's subsection %s", (section, result) => {
  expect(edited("ini", GIT, set([section, "prune"], "x"))).toBe(result);
});

test.each([
  [GIT, ['remote "o"', "url"], "\r", "git would read"],
  [GIT, ['remote "o"', "a_b"], 1, "git allows only"],
  [GIT, ["a b", "c"], 1, "git allows only"],
  [GIT, ["a"], 1, "needs a section"],
  [UNIT, ["Unit", "A"], "x\ny", "systemd would read"],
  [UNIT, ["Unit", "A"], "x\\", "systemd would read"],
  ["[Desktop Entry]\nA=1\n", ["Desktop Entry", "A"], " x", "a desktop entry has"],
  ["[Desktop Entry]\nA=x;\n", ["Desktop Entry", "A"], ["x", "y"], "save this list as a string"],
])("%j refuses %j: %j", (text, path, value, reason) => {
  expect(() => edited("ini", text, set(path, value))).toThrow(reason);
});

test("a new file has quotes where a value would get a warning", () => {
  expect(writeAs(formatNamed("ini"), { a: "x;y", b: "x #y", c: "x\\" })).toBe('a = x;y\nb = "x #y"\nc = "x\\\\"\n');
});

test.each([
  ["run = echo hi\n    N=1\n    # c\n    echo $N\nb = 1", { run: "echo hi\nN=1\necho $N", b: "1" }, []],
  ["a = 1\n  b =\n    x y\n  c = \\\n  x y", { a: "1", b: "x y", c: "x y" }, ["indented deeper"]],
  ["a = 1\n  b = 2\n  flag", { a: "1", b: "2", flag: true }, ["indented deeper"]],
  ["port = 3306 #default", { port: "3306 #default" }, ["git would see a comment"]],
  ['a = !"echo a"', { a: '!"echo a"' }, ["git would remove them"]],
  ["a = x\\\nb = 1", { a: "x\\", b: "1" }, ["git would join"]],
  ['a = #fff\nb = x;y\nc = sh -c "x"\nd = "x #y"', { a: "#fff", b: "x;y", c: 'sh -c "x"', d: "x #y" }, []],
  ['[core]\n\ta = x;y\n\tb = "x;y" ; B', { core: { a: "x;y", b: "x;y" } }, ["git reads this value differently"]],
  ["[core]\n\ta = x \\\n\t\ty \\\n\t\tz", { core: { a: "x y z" } }, ["git keeps their blanks"]],
])("reads %j", (text, value, reasons) => {
  expect(read("ini", text)).toEqual(value);
  expect(parse("ini", text).warnings.map(({ reason }) => reason)).toEqual(
    reasons.map((each) => expect.stringContaining(each)),
  );
});

test.each([
  [' a  "b ;" c ; d', "a  b ; c"],
  [String.raw`a\n\\\"`, 'a\n\\"'],
  [String.raw`a\d`, undefined],
  ['"a', undefined],
])("git reads %j as %j", (written, value) => {
  expect(readAsGit(written)).toBe(value);
});

test("a change in a list of sections leaves its other lines alone", () => {
  const old = "[l.0]\n; T\nt = a, b\nn = 1\n\n[l.1]\nt = c\n";
  const item = z.object({ t: z.array(z.string()), n: z.number().optional() });
  const { config, text } = writableConfig(old, { name: "a.ini", schema: z.object({ l: z.array(item) }) });
  config.set("l[0].n", 2);
  expect(text()).toBe(old.replace("n = 1", "n = 2"));
  config.live.l.shift();
  expect(config.reload().l).toEqual([{ t: ["c"] }]);
});
