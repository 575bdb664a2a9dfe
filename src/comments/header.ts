// Recognises a file's header: the comments at the top that are about the file, and not about its first entry.
// They are told by their wording, so a notice also becomes part of the header when an edit puts it above that entry.
import type { SyntaxNode } from "../syntax/tree.js";

const DIRECTIVE =
  /^#(!|type:|:\w)|^#\s*(@((no)?(format|prettier)|generated)\b|(vim?|yaml-language-server):|-\*-|(en)?coding[:=]\s*[\w.-]+\s*$)/i;
/** A line of a copyright, licence or "do not edit" notice. */
const NOTICE =
  /SPDX-|^#+\s*(@license\b|licen[cs]e:)|(copyright|©|\(c\))[\s:]*(©|\(c\)|\d{4})|all rights reserved|generated.*do not edit|do not edit( this file|\W*$)/i;
/** A line of a notice that only its capitals tell from ordinary prose. */
const NOTICE_BY_CASE = /^#+\s*(Copyright|COPYRIGHT|©):? [A-Z]|DO NOT EDIT/;
// A phrase from a licence's text. Where such a text ends cannot be told, so all adjacent comments count as header.
const LICENCE_TEXT =
  /\b(apache|mit|bsd|isc|[al]?gpl|public|source|software|elastic)(-style|[- ]v?[\d.]+)? licen[cs]e\b(?! (key|server))|^#+\s*licensed (under|to .* under)|licensed under (the|an?) |permission is hereby granted|is free software[:;]|redistribution and use in source|subject to (the )?licen[cs]e terms|\blicen[cs]e file in the/i;

/** Returns whether a comment is read by a program, like a shebang, `#:schema` or a pragma. */
export const isDirective = (comment: string): boolean => DIRECTIVE.test(comment);

/** Returns whether a comment names a licence or has a phrase from one. */
export const isLicenceText = (comment: string): boolean => LICENCE_TEXT.test(comment);

/**
 * Returns how many of the comments directly above a file's first entry are its header: all up to the last directive or
 * notice, or all of them if one is licence text.
 */
export function countHeaderComments(text: string, comments: SyntaxNode[]): number {
  const lines = comments.map(({ start, end }) => text.slice(start, end));
  if (lines.some(isLicenceText)) return lines.length;
  return lines.findLastIndex((line) => isDirective(line) || NOTICE.test(line) || NOTICE_BY_CASE.test(line)) + 1;
}
