import { expect, test } from "vitest";
import { diagnose, loads } from "../../src/index.js";
import { enums, invalidCases, thrownBy } from "../support/cases.js";

test("a message gives the position, the reason, the line and the hint", () => {
  const error = thrownBy(() => loads("web:\n    port: 1\n    image: redis:7\n", { filename: "app.mcfg" }));
  expect(error.message).toBe(
    [
      "app.mcfg:3:12: this value needs quotes",
      "  3 |     image: redis:7",
      "    |            ^^^^^^^",
      '  write it as "redis:7"',
    ].join("\n"),
  );
  expect(error).toMatchObject({ line: 3, column: 12, offset: 28, filename: "app.mcfg", hint: 'write it as "redis:7"' });
});

test.each([
  ["---\na: 1", "1:1", "no document markers"],
  ["a: |\n  one two\n  three: x y\nb: 1", "1:4", 'tl"""'],
  ["base: &base\n  x: 1", "1:7", "no anchors or aliases"],
  ["a:\n  <<: *base\n  b: 1", "2:3", "no merge keys"],
  ["a: !!str 1", "1:4", "no tags"],
  ["a: ~", "1:4", "write null"],
  ["a: 'it''s'", "1:8", "\\'"],
  ["// note: x\na: 1", "1:1", "start it with #"],
  ["a: 1 // note", "1:6", "start it with #"],
  ["/* a\n b: c d */\na: 1", "1:1", "no /* */ comments"],
  ["a = 1;", "1:6", "semicolon"],
  ["a: 1,\nb: 2", "1:5", "only inside brackets"],
  ["{a: 1 b: 2}", "1:7", "a comma is missing"],
  ["[server.http]\nport = 1", "1:2", "module name:"],
  ["a.b = 1", "1:1", "for nested keys"],
  ["a: 0x10", "1:4", "write 16"],
  ["a: 2021-04-19", "1:4", "write date(2021-04-19)"],
  ["export A=1", "1:1", 'no "export"'],
  ["server {\n port: 1\n}", "1:1", "write server: {"],
  ["path: C:\\Users\\x", "1:7", '"C:\\\\Users\\\\x"'],
  ["text: Hello there, world.", "1:7", '"Hello there, world."'],
  ["url: https://example.com/#top", "1:6", '"https://example.com/#top"'],
  ["color: #fff", "1:1", '"#fff"'],
  ["a: “x”", "1:4", "straight quotes"],
  ["a:\u200b 1", "1:3", "zero-width space"],
  ["a: 1\n<<<<<<< HEAD\nb: 1\n=======\nb: 2\n>>>>>>> x\nc: 1", "2:1", "merge conflict"],
  ["module a\n  y: 1\nmodule b:\n  z: 1", "1:1", "write module a:"],
  ["a\n  y: 1\nb: 1", "1:1", "no separator"],
  ["module a:\n\u200b  - 1\n   -2", "2:1", "zero-width space"],
  ["a: 1\n  b: 2", "2:3", "remove its indentation"],
  ["[1] - a\n    - b", "2:5", "remove its indentation"],
  ["{\n  größe\n  b: 1\n}", "2:3", "no separator"],
  ['a: "😀" x', "1:9", "move it inside the quotes"],
])("%j is one problem, at %s", (text, place, words) => {
  const problems = diagnose(text);
  expect(problems.map(({ line, column }) => `${line}:${column}`)).toEqual([place]);
  expect(`${problems[0].reason} ${problems[0].hint}`).toContain(words);
});

test.each([
  ["my-key: a-b", ["1:1", "1:9"]],
  ['my-key: |\n  a: ["\nb: 1', ["1:1", "1:9"]],
  ["a: [x-y, ok, 0755, date(2021-02-30), two words]", ["1:5", "1:14", "1:20", "1:38"]],
  ["a: [date(2021-02-30), x-y]", ["1:5", "1:23"]],
  ["{ a-b: c-d, e: f g }", ["1:3", "1:8", "1:16"]],
])("each mistake of %j is a problem", (text, places) => {
  expect(diagnose(text).map(({ line, column }) => `${line}:${column}`)).toEqual(places);
});

test("no message uses the grammar's terms", () => {
  for (const { text, options } of invalidCases) {
    const { reason, hint } = thrownBy(() => loads(text, { enums, ...options }));
    expect(`${reason} ${hint}`).not.toMatch(
      /ERROR|MISSING|token|dedent\b(?!\))|(block|list|stray|invalid|missing)_|undefined/,
    );
  }
});

test("an excerpt shows control characters escaped, and a window of a long line", () => {
  expect(diagnose('a: "\x1b[2J" x')[0].message).toContain('a: "\\u001b[2J" x\n    |                ^');
  const { message } = diagnose(`[${"1, ".repeat(9999)}a b, ${"1, ".repeat(9999)}]`)[0];
  expect(message).toMatch(/\| …[1, ]+a b[1, ]+…\n/);
  expect(message.length).toBeLessThan(300);
});

test("diagnose lists every problem, and enum references only against given enums", () => {
  const text = "a: b c\nd: date(2021-02-30)\ne: :blue\na: 1\nf: [1\ng: 007\n";
  const codes = ["needs-quotes", "bad-date", "unknown-enum", "duplicate-key", "unclosed-bracket", "bad-number"];
  expect(diagnose(text, { enums }).map(({ code }) => code)).toEqual(codes);
  expect(diagnose(text).map(({ code }) => code)).toEqual(codes.toSpliced(2, 1));
});

test.each(['["say "hi""]', 'a: [["say "hi"", 2]]\nb: 1', '{ a: "say "hi"" }'])(
  "the quote is the cause in %j",
  (text) => {
    expect(diagnose(text)).toMatchObject([{ reason: "the string has ended before this" }]);
  },
);

test("the messages of a text with very many problems are all complete", () => {
  const errors = diagnose("a: b c\n".repeat(1500), { filename: "a.mcfg" });
  const last = errors.at(-1);
  expect(last.message).toBe(errors[999].message.replaceAll("1000", "1500"));
  expect(last).toBeInstanceOf(errors[0].constructor);
  expect(Object.assign(last, { message: "other" }).message).toBe("other");
  expect(new Error("later").stack).toContain("messages.test.js");
});

test.each([
  [999, "a whole number has no leading zeros"],
  [1000, "this value needs quotes"],
])("a zero-padded value of %i digits gets the reason %j", (length, reason) => {
  expect(diagnose(`a: ${"7".padStart(length, "0")}`)).toMatchObject([{ reason }]);
});

test("a comma after a block that its own braces have closed is no mistake", () => {
  expect(loads("{a:\n  - {b:\n      x: 1}, c: 2}")).toEqual(loads("{a: [{b: {x: 1}}], c: 2}"));
});
