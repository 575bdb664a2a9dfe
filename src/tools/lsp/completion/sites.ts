// Finds what may be written at the cursor. A half-typed text says little, so this inserts a probe, which is a made-up
// key or value, and parses the result.
import { Analysis } from "../../check/analysis.js";
import { endsLine } from "../../../text/margins.js";
import { entriesAt, type Entry } from "../../../load/outline.js";
import { Kind } from "../../../syntax/generated/kind.js";
import { lineEnd, lineStart, onOneLine, startsLine } from "../../../text/lines.js";
import { findMistakes } from "../../../syntax/mistakes/find.js";
import type { Range } from "../../../text/splice.js";

/** A place at the cursor where a key or a value fits. */
export interface CompletionSite {
  /** The start of the half-typed text that a completion replaces. */
  start: number;
  end: number;
  /** The text to insert before a completion: a space that keeps it apart from its neighbour, or a bullet. */
  before: string;
  /** The space to insert after a completion, if a comment follows directly. */
  after: string;
  /** The part that is missing: a whole entry, a key and its separator, a key alone, or a value. */
  needs: "entry" | "head" | "name" | "value";
  /** The text with the probe in it, and the probe's entry. */
  analysis: Analysis;
  entry: Entry;
}

const PROBE = "modcfg_probe";
const PROBES = { name: PROBE, entry: `${PROBE}: {}`, head: `${PROBE}:`, value: PROBE };

/**
 * Returns the ranges that may be the half-typed word or string at the cursor. Returns none in a comment or in a string
 * of several lines.
 */
function typedRanges({ text, outline, syntax }: Analysis, offset: number): Range[] {
  if (syntax.comments.some(({ start, end }) => start < offset && offset <= end)) return [];
  const entry = entriesAt(outline, offset - 1).at(-1);
  const whole = [entry?.head, entry?.value].find(
    (node) =>
      node && [Kind.String, Kind.Date, Kind.Datetime].includes(node.kind) && node.start < offset && offset <= node.end,
  );
  if (whole) return onOneLine(text, whole.start, whole.end) ? [{ start: whole.start, end: whole.end }] : [];

  const [before, after] = [
    text.slice(lineStart(text, offset), offset).slice(-200),
    text.slice(offset, lineEnd(text, offset)),
  ];
  const quoted = /(?<=^|[\s[{,:=>])(["'])[^"']*$/.exec(before);
  if (quoted) {
    return [
      {
        start: offset - quoted[0].length,
        end: offset + (new RegExp(`^[^"']*${quoted[1]}`).exec(after)?.[0].length ?? 0),
      },
    ];
  }
  const start = offset - /(?:[\p{L}\p{N}_$][\p{L}\p{M}\p{N}_$.-]*)?$/u.exec(before)![0].length;
  const end = offset + /^[\p{L}\p{M}\p{N}_$.]*/u.exec(after)![0].length;
  // A colon before it starts a reference, or is the separator.
  return [...(text[start - 1] === ":" ? [{ start: start - 1, end }] : []), { start, end }];
}

const countMistakes = ({ tree }: Analysis): number => [...findMistakes(tree)].length;

/**
 * Replaces `range` with `before` and a probe, and parses the result. Returns the site if the probe is read as the key
 * or the value that `needs` asks for, and else `undefined`.
 */
function probe(text: string, range: Range, needs: CompletionSite["needs"], before: string): CompletionSite | undefined {
  const after = text[range.end] === "#" ? " " : "";
  const analysis = new Analysis(text.slice(0, range.start) + before + PROBES[needs] + after + text.slice(range.end));
  const start = range.start + before.length;
  const entry = entriesAt(analysis.outline, start).at(-1);
  const node = needs === "value" ? entry?.value : entry?.head;
  const isProbe =
    node?.start === start &&
    node.end === start + PROBE.length &&
    node.kind === Kind.Word &&
    (needs === "value" || node !== entry!.node);
  if (!isProbe || node.next?.kind === Kind.TrailingText) return undefined;
  // A new bullet must not take over the rest of the item above it.
  const item = entriesAt(analysis.outline, range.start).at(-1);
  if (before.trim() && item && item.node.end > lineEnd(analysis.text, start)) return undefined;
  // Bullets beside a document's keys make no one value.
  if (new Set(analysis.outline.entries.map(({ path }) => typeof path[0])).size > 1) return undefined;
  for (let outer = entry!.node.parent; outer; outer = outer.parent) {
    if (outer.kind === Kind.MisplacedBlock) return undefined;
  }
  return { ...range, before, after, needs, analysis, entry: entry! };
}

/**
 * Returns the sites at the cursor where a key or a value adds no mistake to the text. `bullet` is the one that the file
 * uses, for a site that starts a new item.
 */
export function sitesAt(analysis: Analysis, offset: number, bullet: string): CompletionSite[] {
  const { text } = analysis;
  const limit = countMistakes(analysis);
  /** Probes for each of `all`, and returns the site with the fewest mistakes, or none if each adds a mistake. */
  const best = (range: Range, all: CompletionSite["needs"][], before: string): CompletionSite[] => {
    let found: [CompletionSite, number] | undefined;
    for (const needs of all) {
      const site = found?.[1] === 0 ? undefined : probe(text, range, needs, before);
      const mistakes = site ? countMistakes(site.analysis) : Infinity;
      if (site && mistakes <= limit && mistakes < (found?.[1] ?? Infinity)) found = [site, mistakes];
    }
    return found ? [found[0]] : [];
  };
  for (const range of typedRanges(analysis, offset)) {
    const gap = /[-*+:=>]/.test(text[range.start - 1] ?? "") ? " " : "";
    const hasSeparator = /^[ \t]*(:|=|->)/.test(text.slice(range.end, range.end + 40));
    const isAlone = startsLine(text, range.start) && endsLine(text, range.end);
    const sites = (isAlone ? [gap, `${bullet} `] : [gap]).flatMap((before) => [
      ...best(range, hasSeparator ? ["name"] : ["entry", "head"], before),
      ...best(range, ["value"], before),
    ]);
    if (sites.length > 0) return sites;
  }
  return [];
}
