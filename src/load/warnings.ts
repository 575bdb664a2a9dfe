// What is valid, but hardly what its author meant.
import { Field } from "../syntax/engine.js";
import { Kind } from "../syntax/generated/kind.js";
import type { Problem } from "../syntax/problem.js";
import type { Tree } from "../syntax/tree.js";
import { describePath, readString, splitLiteral } from "../values/string.js";

const WINDOWS_PATH = /^(?:[A-Za-z]:|\.\.?|%\w+%|\\\\[\w.-]+)\\/;
// A control character before a word is a name's first letter. At the end, as in "C:\\temp\n", it is meant.
const ESCAPE_IN_NAME = /\\\\|\\(?:[bfnrt](?=[\w.\\-])|x[\da-fA-F]{2})|(?<=^.:)\\[bfnrt]/g;

/** For a string literal, as it is written. The problem's range counts from its start. */
export function checkWindowsPath(written: string): Problem | undefined {
  const literal = splitLiteral(written);
  const escape =
    WINDOWS_PATH.test(literal.content) && literal.content.match(ESCAPE_IN_NAME)?.find((each) => each !== "\\\\");
  return escape ? { ...describePath(written, literal, escape), isWarning: true } : undefined;
}

export function findWarnings({ text, nodes }: Tree): Problem[] {
  const warnings: Problem[] = [];
  for (let node = text.includes("\\") ? 0 : nodes.length; node < nodes.length; node += Field.Count) {
    if (nodes[node] !== Kind.String) continue;
    const [start, end] = [nodes[node + Field.Start]!, nodes[node + Field.End]!];
    const written = text.slice(start, end);
    const warning = written.includes("\\") && typeof readString(written) === "string" && checkWindowsPath(written);
    if (warning) warnings.push({ ...warning, start, end });
  }
  return warnings;
}
