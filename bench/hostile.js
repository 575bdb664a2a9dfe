// Texts that would show work or memory that grows faster than their size.

const repeat = (size, piece) => piece.repeat(size / piece.length);

function numbered(size, line) {
  const lines = [];
  for (let length = 0; length < size; length += lines.at(-1).length) lines.push(line(lines.length));
  return lines.join("");
}

function noise(size) {
  let state = 1;
  const next = () => (state = (state * 48271) % 2147483647) % 96;
  return Buffer.from(Uint8Array.from({ length: size }, () => next() + 32))
    .toString("latin1")
    .replaceAll("\x7f", "\n");
}

export const EXTREMES = {
  "many keys": (size) => numbered(size, (index) => `key${index}: ${index}\n`),
  "comment lines in a row": (size) => `a:\n    b: 1\n${repeat(size, "# comment\n")}    c: 2\n`,
  "long blank runs": (size) => `a:${repeat(size / 2, "\n")}  1${repeat(size / 2, "  \n")}b: 2\n`,
  "one huge string": (size) => `a: t"""${repeat(size, "\n    some \\t text")}"""\n`,
  "one huge line": (size) => `[${repeat(size, '{ a: 1, b: "two" }, ')}]\n`,
  "deep nesting repeated": (size) => repeat(size, `${"- ".repeat(150)}1\n`),
  "bullets after brackets, with CR": (size) => repeat(size, "[1] - a\r"),
  "many enum references": (size) => repeat(size, "- :Color.red\n"),
};

export const REFUSED = {
  garbage: noise,
  "prose lines": (size) => repeat(size, "these are some words\n"),
  "opening brackets": (size) => repeat(size, "["),
  "unclosed brackets": (size) => repeat(size, "a: [1, 2\n"),
  "unclosed quotes": (size) => repeat(size, 'a: "text\n'),
  "one unclosed triple quote": (size) => `a: """${repeat(size, "b: 1\n")}`,
  "mistakes on one line": (size) => `[${repeat(size, "a b, ")}]`,
  "misplaced lines": (size) => numbered(size, (index) => `k${index}:\n    a: 1\n  b: 2\n`),
  "repeated keys": (size) => repeat(size, "a: 1\n"),
};
