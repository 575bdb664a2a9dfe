import { skipToToken } from "../src/text/lines.js";

/** Returns the text before the first token: comments and white space. */
function topComments(text: string): string {
  return text.slice(0, skipToToken(text, 0));
}

/** Returns whether a comment at the top of the file is `# @format` or `# @prettier`. */
export function hasPragma(text: string): boolean {
  return /^[ \t]*#[ \t]*@(?:format|prettier)[ \t]*$/m.test(topComments(text));
}

/** Returns whether a comment at the top of the file is `# @noformat` or `# @noprettier`. */
export function hasIgnorePragma(text: string): boolean {
  return /^[ \t]*#[ \t]*@(?:noformat|noprettier)[ \t]*$/m.test(topComments(text));
}

/** Adds `# @format` at the top. A first line such as `#!…` or `#type: …` works only there, so it stays first. */
export function insertPragma(text: string): string {
  const firstLine = /^#(?:!|type:).*/.exec(text)?.[0];
  return firstLine ? `${firstLine}\n# @format\n${text.slice(firstLine.length)}` : `# @format\n\n${text}`;
}
