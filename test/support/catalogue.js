import { readFileSync } from "node:fs";

/** Reads the cases of a file in which each text stands as a JSON string, above its expected lines, which are indented. */
export function readCatalogue(url) {
  return readFileSync(url, "utf8")
    .trimEnd()
    .split(/\n(?=")/)
    .map((block) => block.split("\n  "))
    .map(([text, ...lines]) => [JSON.parse(text), lines]);
}

/** Describes a problem on one line: its code, its text and offset, its words, and its fix or first suggestion. */
export function describeProblem(text, { code, start, end, reason, hint, suggestions, fix }) {
  const replacement = (fix ?? suggestions?.[0])?.text;
  const ending = replacement === undefined ? "" : ` | ${fix ? "fix" : "suggest"} ${JSON.stringify(replacement)}`;
  return `${code} ${JSON.stringify(text.slice(start, end))} at ${start}: ${reason}${hint ? ` | ${hint}` : ""}${ending}`;
}
