// The comments at the top of a text that are about the file, and not about its first entry.
import type { SyntaxNode } from "../syntax/tree.js";

const DIRECTIVE =
  /^#(!|type:|:\w)|^#\s*(@((no)?(format|prettier)|generated)\b|(vim?|yaml-language-server):|-\*-|(en)?coding[:=]\s*[\w.-]+\s*$)/i;
const NOTICE =
  /SPDX-|^#+\s*(@license\b|licen[cs]e:)|(copyright|©|\(c\))[\s:]*(©|\(c\)|\d{4})|all rights reserved|generated.*do not edit|do not edit( this file|\W*$)/i;
const NOTICE_BY_CASE = /^#+\s*(Copyright|COPYRIGHT|©):? [A-Z]|DO NOT EDIT/;
// Where such a text ends cannot be told, so all comments around it stay.
const LICENCE_TEXT =
  /\b(apache|mit|bsd|isc|[al]?gpl|public|source|software|elastic)(-style|[- ]v?[\d.]+)? licen[cs]e\b(?! (key|server))|^#+\s*licensed (under|to .* under)|licensed under (the|an?) |permission is hereby granted|is free software[:;]|redistribution and use in source|subject to (the )?licen[cs]e terms|\blicen[cs]e file in the/i;

/** A line that a program reads, such as a shebang, `#:schema` or a pragma. */
export const isDirective = (comment: string): boolean => DIRECTIVE.test(comment);

export const isLicenceText = (comment: string): boolean => LICENCE_TEXT.test(comment);

/** How many of the comments directly above a file's first entry are about the file. */
export function countHeaderComments(text: string, comments: SyntaxNode[]): number {
  const lines = comments.map(({ start, end }) => text.slice(start, end));
  if (lines.some(isLicenceText)) return lines.length;
  return lines.findLastIndex((line) => isDirective(line) || NOTICE.test(line) || NOTICE_BY_CASE.test(line)) + 1;
}
