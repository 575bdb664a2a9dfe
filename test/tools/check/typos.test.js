import { expect, test } from "vitest";
import { Analysis } from "../../../src/tools/check/analysis.js";
import { applyFixes } from "../../../src/tools/check/fix/fix.js";
import { applySplices } from "../../../src/text/splice.js";

/** Returns the text after each quick fix of its first error, and expects that `--fix` leaves it alone. */
function meaningsOf(text) {
  const { count, problems } = applyFixes(new Analysis(text));
  expect(count).toBe(0);
  const problem = problems.find(({ isWarning }) => !isWarning);
  return problem.suggestions.map((each) => applySplices(text, [{ ...(each.range ?? problem), text: each.text }]));
}

const TYPOS = [
  ['name: Corner Shop"', 'name: "Corner Shop"', `name: 'Corner Shop"'`],
  ["name: web' # c", "name: 'web' # c", "name: web # c", `name: "web'" # c`],
  ["ports: 80, 443]", "ports: [80, 443]", 'ports: "80, 443]"'],
  ["- x: 1}", "- x: 1", '- x: "1}"'],
  ["a:\n  80,\n  443]", "a:\n  [80,\n  443]", 'a:\n  "80, 443]"'],
  ['log-level": 1', '"log-level": 1', `'log-level"': 1`],
  ['a: tl"b c', 'a: tl"b c"', `a: 'tl"b c'`],
  ["a:\n  host localhost\n\n  port 80", "a:\n  host: localhost\n\n  port: 80", 'a:\n  "host localhost\\nport 80"'],
  ["a:\n  tags [b, c]", "a:\n  tags: [b, c]", 'a:\n  "tags [b, c]"'],
  ["- host a.b\n  max-age 1", "- host: a.b\n  max-age: 1", '- "host a.b max-age 1"'],
  ["a:\n  - b\n   c", "a:\n  - b\n  - c", 'a:\n  - "b c"'],
  ["- name: a\n  id: 1\n- name b", "- name: a\n  id: 1\n- name: b", '- name: a\n  id: 1\n- "name b"'],
  ["a: 0755", "a: 755", 'a: "0755"'],
  ["a:\n  name Corner Shop\n  port 80", "a:\n  name: Corner Shop\n  port: 80", 'a:\n  "name Corner Shop port 80"'],
  ["port:: 80", "port: 80", '"port:": 80'],
  ["modul server:\n  a: 1", "module server:\n  a: 1", '"modul server":\n  a: 1'],
  ['Moduel "a b": [1]', 'module "a b": [1]', `'Moduel "a b"': [1]`],
  ["since: date 2021-04-19", "since: date(2021-04-19)", 'since: "date 2021-04-19"'],
  ["a: [dtae(2021-04-19)]", "a: [date(2021-04-19)]", 'a: ["dtae(2021-04-19)"]'],
  ["a: datetime2021-04-19 10:30)", "a: datetime(2021-04-19 10:30)", 'a: "datetime2021-04-19 10:30)"'],
  ["x = 1, y = 2", "x = 1\ny = 2", 'x = "1, y = 2"'],
  ["a:\n  - x => b y->2", "a:\n  - x => b\n    y->2", 'a:\n  - x => "b y->2"'],
  ["x -> y -> 2", "x -> { y -> 2 }", 'x -> "y -> 2"'],
  ["a: 1\nport 80", "a: 1\nport: 80"],
];

test.each(TYPOS)("%j stays an error, with a quick fix for each meaning", (text, ...meanings) => {
  expect(meaningsOf(text)).toEqual(meanings);
  const windows = (lines) => `\ufeff${lines}\n`.replaceAll("\n", "\r\n");
  expect(meaningsOf(windows(text))).toEqual(meanings.map(windows));
});

test.each([
  `a: it's 'b'`,
  'a: say "b"',
  'a: 27" screen',
  "a: b [c]",
  "a: ${{ b }}",
  "a: smile :)",
  "- npm ci",
  "a:\n  three plain words",
  "- some\n  text",
  "a: b=1 c=2",
  "a = b=c",
  "a = b == c",
  "a = http://b?c=d e",
  "a: since 2021-04-19",
  "model name: b",
  "a:\n  modul b:\n    c: 1",
  "main server:\n  a: 1",
  "a::b: 1",
  "a: [\n  npm ci,\n  npm test\n]",
])("%j is text and no typo", (text) => {
  expect(applyFixes(new Analysis(text)).problems).toEqual([]);
});

test.each([
  ["a: null # c\n  b: 1", "a: # c\n  b: 1"],
  ["a: null\n\n  b", "a:\n\n  b"],
  ["a:\n  b: null\n  - 1", "a:\n  b:\n  - 1"],
  ["- null\n  b: 1", "-\n  b: 1"],
])("lines below a null in %j get a quick fix that removes it", (text, removed) => {
  expect(meaningsOf(text)).toEqual([removed]);
});

test("a null that has only its siblings below it is not offered for removal", () => {
  expect(meaningsOf("a: null\n'b")).toEqual([]);
});
