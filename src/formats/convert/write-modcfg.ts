// Writes items as `dumps` does, with comments and blank lines among them.
// That is done here and not in the dumper, so that a bundle with `dumps` holds no code for comments.
import { writeBlock, writeShort } from "../../dump/blocks.js";
import { writeBracketed } from "../../dump/brackets.js";
import { Drafter, isContainer, type Container, type Draft } from "../../dump/draft.js";
import { unlikeSection } from "../../dump/dumps.js";
import { CANONICAL } from "../../dump/layout.js";
import { commentsIn, noNotes, type Notes } from "./notes.js";

const { step } = CANONICAL;

const indented = (lines: string[], margin: string): string[] => lines.map((line) => line && margin + line);

function withComment(lines: string[], comment: string | undefined): string[] {
  const at = lines[0]!.endsWith('"""') ? lines.length - 1 : 0;
  return comment ? lines.with(at, `${lines[at]} ${comment}`) : lines;
}

/** Without a blank line at the start, or two in a row. */
const tidied = (lines: string[]): string[] => lines.filter((line, index) => line !== "" || Boolean(lines[index - 1]));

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

function blockEntryLines({ key, draft, notes, body }: NotedEntry, margin: string): string[] {
  if (!body) {
    const entry = writeBlock({ keys: key === undefined ? undefined : [key], values: [draft] }, margin, CANONICAL);
    return [...withComment((margin + entry).split("\n"), notes.beside), ...indented(commentsInside(notes), margin)];
  }
  if (key === undefined && !notes.beside && !body.entries[0]!.notes.above.some(Boolean)) {
    const [first, ...rest] = blockLines(body, `${margin}  `);
    return [`${margin}- ${first!.trimStart()}`, ...rest];
  }
  const head = margin + (key === undefined ? "-" : `${key}:`);
  return [...withComment([head], notes.beside), ...blockLines(body, margin + step)];
}

function blockLines({ entries, strays }: NotedBody, margin: string): string[] {
  const lines = entries.flatMap((entry) => [
    ...indented(entry.notes.above, margin),
    ...blockEntryLines(entry, margin),
    ...indented(entry.notes.below, margin),
  ]);
  return [...lines.slice(lines.findIndex(Boolean)), ...indented(strays, margin)];
}

/** As the formatter lays out brackets that hold comments, since it allows no block there. */
function bracketLines({ isMap, entries, strays }: NotedBody, margin: string): string[] {
  const areNumbers = !isMap && entries.every(({ draft }) => typeof draft === "string" && /^[-+\d]/.test(draft));
  const lines: string[] = [];
  let isFilling = false;
  for (const { key, draft, notes, body } of entries) {
    const { above, beside, below } = notes;
    const head = margin + (key === undefined ? "" : `${key}: `);
    const inside = commentsInside(notes);
    const isOpen = body && inside.length > 0;
    const written = isOpen
      ? [
          ...withComment([head + (body.isMap ? "{" : "[")], beside),
          ...bracketLines(body, margin + step),
          margin + (body.isMap ? "}," : "],"),
        ]
      : `${head}${writeBracketed(draft, `${head},`, margin, CANONICAL)},${beside ? ` ${beside}` : ""}`.split("\n");
    if (isFilling && above.length === 0 && `${lines.at(-1)} ${String(draft)},`.length <= CANONICAL.width) {
      lines.push(`${lines.pop()} ${written[0]!.trimStart()}`);
    } else lines.push(...indented(above, margin), ...written);
    const isUnderComment = (lines.at(-2) || lines.at(-3))?.trimStart().startsWith("#");
    isFilling = areNumbers && !beside && below.length === 0 && !isUnderComment;
    lines.push(...indented([...(isOpen ? [] : inside), ...below], margin));
  }
  return tidied([...lines, ...indented(strays, margin)]);
}

/** The items are arrays and `Map`s, and `notes.inner` has them by their index. */
export function writeModCFG(items: unknown[], notes: Notes): string {
  const drafter = new Drafter({});
  let openBlock: "map" | "list" | undefined;
  const drafts = items.map((item, index) => drafter.item(item, items.length > 1 ? index : undefined));
  const texts = items.map((item, index) => {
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
  return lines
    .slice(Math.max(lines.findIndex(Boolean), 0))
    .map((line) => `${line}\n`)
    .join("");
}
