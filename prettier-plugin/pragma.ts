import { skipToToken } from "../src/text/lines.js";

function topComments(text: string): string {
  return text.slice(0, skipToToken(text, 0));
}

export function hasPragma(text: string): boolean {
  return /^[ \t]*#[ \t]*@(?:format|prettier)[ \t]*$/m.test(topComments(text));
}

export function hasIgnorePragma(text: string): boolean {
  return /^[ \t]*#[ \t]*@(?:noformat|noprettier)[ \t]*$/m.test(topComments(text));
}

/** A first line such as `#!…` or `#type: …` means something only there, so it stays first. */
export function insertPragma(text: string): string {
  const firstLine = /^#(?:!|type:).*/.exec(text)?.[0];
  return firstLine ? `${firstLine}\n# @format\n${text.slice(firstLine.length)}` : `# @format\n\n${text}`;
}
