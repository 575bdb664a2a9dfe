// Writes items as `dumps` does, with comments and blank lines among them.
// That is done here and not in the dumper, so that a bundle with `dumps` holds no code for comments.
import { codeOf, indented, joinLines, withCode, withRemark, type Line } from "../../comments/write-lines.js";
import { writeBlock, writeShort } from "../../dump/blocks.js";
import { writeBracketed } from "../../dump/brackets.js";
import { Drafter, isContainer, type Container, type Draft } from "../../dump/draft.js";
import { unlikeSection } from "../../dump/dumps.js";
import { CANONICAL } from "../../dump/layout.js";
import { UNDER, commentsIn, noNotes, type Notes } from "./notes.js";

const { step } = CANONICAL;

const besideOf = ({ beside, continued = [] }: Notes): string[] => (beside ? [beside, ...continued] : []);

/** After the first line, or else after the string that starts there. */
function withComment(lines: string[], notes: Notes): Line[] {
  const at = lines[0]!.endsWith('"""') ? lines.length - 1 : 0;
  return (lines as Line[]).with(at, withRemark(lines[at]!, besideOf(notes)));
}

/** The comments after an entry at `margin`. Those that are indented under it go `deeper`. */
const linesBelow = ({ below }: Notes, margin: string, deeper: string): string[] =>
  below.map((line) => line && (line.startsWith(UNDER) ? deeper : margin) + line.trimStart());

/** Without a blank line at the start, or two in a row. */
const tidied = (lines: Line[]): Line[] => lines.filter((line, index) => line !== "" || Boolean(lines[index - 1]));

type Parts = Map<string, unknown> | unknown[];

interface NotedEntry {
  /** As it is written. A list's item has none. */
  key: string | undefined;
  draft: Draft;
  notes: Notes;
  /** Only if its own entries have notes. The dumper writes all other values. */
  body: NotedBody | undefined;
}

interface NotedBody {
  isMap: boolean;
  entries: NotedEntry[];
  /** The comments of entries that the value lacks, such as those inside what a YAML merge key holds. */
  strays: string[];
}

const commentsInside = ({ inner }: Notes): string[] => [...inner.values()].flatMap(commentsIn);

/** Gives each entry of a draft its notes. `value` has the keys as the notes know them, without quotes. */
function withNotes(value: Parts, { keys, values }: Container, { inner }: Notes): NotedBody {
  const unused = new Map(inner);
  const entries = [...value.entries()].map(([step, part], index): NotedEntry => {
    const [draft, notes] = [values[index]!, inner.get(String(step)) ?? noNotes()];
    unused.delete(String(step));
    const hasBody = notes.inner.size > 0 && isContainer(draft) && draft.values.length > 0;
    return { key: keys?.[index], draft, notes, body: hasBody ? withNotes(part as Parts, draft, notes) : undefined };
  });
  return { isMap: keys !== undefined, entries, strays: [...unused.values()].flatMap(commentsIn) };
}

function blockEntryLines({ key, draft, notes, body }: NotedEntry, margin: string): Line[] {
  if (!body) {
    const entry = writeBlock({ keys: key === undefined ? undefined : [key], values: [draft] }, margin, CANONICAL);
    const [first, ...rest] = (margin + entry).split("\n");
    // Beside an item's first entry, the comment would be that entry's.
    const lowers = key === undefined && notes.beside && isContainer(draft) && !/^\s*- [[{]/.test(first!);
    const lines = lowers ? [`${margin}-`, first!.replace("-", " "), ...rest] : [first!, ...rest];
    return [...withComment(lines, notes), ...indented(commentsInside(notes), margin)];
  }
  if (key !== undefined) return [...withComment([`${margin}${key}:`], notes), ...blockLines(body, margin + step)];
  const lines = blockLines(body, `${margin}  `);
  if (notes.beside || body.entries[0]!.notes.above.some(Boolean)) {
    return [...withComment([`${margin}-`], notes), ...lines];
  }
  return lines.with(0, withCode(lines[0]!, `${margin}- ${codeOf(lines[0]!).trimStart()}`));
}

function blockLines({ entries, strays }: NotedBody, margin: string): Line[] {
  const lines = entries.flatMap((entry) => [
    ...indented(entry.notes.above, margin),
    ...blockEntryLines(entry, margin),
    ...linesBelow(entry.notes, margin, margin + (entry.key === undefined ? "  " : step)),
  ]);
  return [...lines.slice(lines.findIndex(Boolean)), ...indented(strays, margin)];
}

/** As the formatter lays out brackets that hold comments, since it allows no block there. */
function bracketLines({ isMap, entries, strays }: NotedBody, margin: string): Line[] {
  const areNumbers = !isMap && entries.every(({ draft }) => typeof draft === "string" && /^[-+\d]/.test(draft));
  const lines: Line[] = [];
  let isFilling = false;
  for (const [index, { key, draft, notes, body }] of entries.entries()) {
    const { above, beside, below } = notes;
    const head = margin + (key === undefined ? "" : `${key}: `);
    const inside = commentsInside(notes);
    const isOpen = body && inside.length > 0;
    const written = isOpen
      ? [
          ...withComment([head + (body.isMap ? "{" : "[")], notes),
          ...bracketLines(body, margin + step),
          margin + (body.isMap ? "}," : "],"),
        ]
      : [withRemark(`${head}${writeBracketed(draft, `${head},`, margin, CANONICAL)},`, besideOf(notes))];
    if (
      isFilling &&
      above.length === 0 &&
      !below.some((line) => line.startsWith(UNDER)) &&
      `${codeOf(lines.at(-1)!)} ${String(draft)},`.length <= CANONICAL.width
    ) {
      lines.push(withCode(written[0]!, `${codeOf(lines.pop()!)} ${codeOf(written[0]!).trimStart()}`));
    } else lines.push(...indented(above, margin), ...written);
    const isUnderComment = [...above, ...(entries[index - 1]?.notes.below ?? [])].some((line) => line[0] === "#");
    isFilling = areNumbers && !beside && below.length === 0 && !isUnderComment;
    lines.push(...linesBelow(notes, margin, margin + step), ...indented(isOpen ? [] : inside, margin));
  }
  return tidied([...lines, ...indented(strays, margin)]);
}

/** The items are arrays and `Map`s, and `notes.inner` has them by their index. */
export function writeModCFG(items: unknown[], notes: Notes): string {
  const drafter = new Drafter({});
  let openBlock: "map" | "list" | undefined;
  const drafts = items.map((item, index) => drafter.item(item, items.length > 1 ? index : undefined));
  const texts = items.map((item, index): Line[] => {
    const own = notes.inner.get(String(index)) ?? noNotes();
    const body = unlikeSection(drafts[index]!.body, drafts[index + 1]);
    const kind = body.keys ? "map" : "list";
    const wouldMerge = kind === openBlock;
    const isShort = own.inner.size === 0 && writeShort(body, "", CANONICAL) !== undefined;
    if (isShort || body.values.length === 0 || (wouldMerge && kind === "list" && commentsIn(own).length === 0)) {
      openBlock = undefined;
      return [...commentsIn(own), writeBracketed(body, "", "", CANONICAL)];
    }
    openBlock = wouldMerge ? undefined : kind;
    const noted = withNotes(item as Parts, body, own);
    return wouldMerge
      ? [body.keys ? "{" : "[", ...bracketLines(noted, step), body.keys ? "}" : "]"]
      : blockLines(noted, "");
  });
  const lines = [...texts.flatMap((text, index) => (index > 0 ? ["", ...text] : text)), ...notes.below];
  return joinLines([...lines.slice(Math.max(lines.findIndex(Boolean), 0)), ""]);
}
