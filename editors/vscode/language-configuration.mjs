// The build writes this to language-configuration.json.
// Enter lines up with the key after `- name: ann`. Backspace goes back by whole levels, and so can pass that column,
// unless `editor.useTabStops` is off.
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const SEPARATOR = "(?::|=>?|->)";
const NAME = String.raw`(?:[^\s"'#:=([{]+|${QUOTED})`;
/** A key and its separator after a bullet. As in YAML, `80:80`, `TZ=UTC` and a URL are text, since no space sets the value apart. */
const KEY = [
  String.raw`[^\s"'#=[{][^"'#=]*:(?:\s|$)`,
  String.raw`(?:${QUOTED})\s*${SEPARATOR}`,
  String.raw`${NAME}(?:\s+${SEPARATOR}|${SEPARATOR}[\s[{]|[=-]>$)`,
].join("|");
const BULLET = String.raw`[-*+](?:\s|$)`;
const CODE = `(?:[^"'#]|${QUOTED})*`;
const COMMENT = String.raw`\s*(?:#.*)?$`;
/** The rest of a line whose value is yet to come. */
const OPEN_END = String.raw`(?:${CODE}(?:${SEPARATOR}|[[{])|[-*+])${COMMENT}`;

const MAX_BULLETS_WIDTH = 8;

/** The next line starts below the innermost entry, such as `a` in `- a: 1`. A rule's text is fixed, so each width has its own. */
function rulesAfterBullets(width) {
  const start = String.raw`^\s*[-*+][-*+ ]{${width - 2}} (?=${KEY}|${BULLET})`;
  const appendText = " ".repeat(width);
  return [
    { beforeText: start + OPEN_END, action: { indent: "indent", appendText } },
    { beforeText: start, action: { indent: "none", appendText } },
  ];
}

const widths = Array.from({ length: MAX_BULLETS_WIDTH - 1 }, (_, index) => MAX_BULLETS_WIDTH - index);
const BRACKETS = [
  ["{", "}"],
  ["[", "]"],
];
const QUOTES = [
  ['"', '"'],
  ["'", "'"],
];

export default {
  comments: { lineComment: "#" },
  brackets: BRACKETS,
  // For those who turn them on. They are off by default, since a closer that is typed on a later line would be doubled.
  autoClosingPairs: [
    ...[...BRACKETS, ["(", ")"]].map(([open, close]) => ({ open, close })),
    ...QUOTES.map(([open, close]) => ({ open, close, notIn: ["string", "comment"] })),
  ],
  surroundingPairs: [...BRACKETS, ...QUOTES],
  folding: { offSide: true },
  onEnterRules: [
    { beforeText: String.raw`[[{]\s*$`, afterText: String.raw`^\s*[\]}]`, action: { indent: "indentOutdent" } },
    ...widths.flatMap(rulesAfterBullets),
    // An item such as `- TOKEN=` is text, and no key whose value is yet to come.
    { beforeText: String.raw`^\s*${BULLET}\s*[^\s#]*=${COMMENT}`, action: { indent: "none" } },
    { beforeText: String.raw`^\s*${OPEN_END}`, action: { indent: "indent" } },
  ],
};
