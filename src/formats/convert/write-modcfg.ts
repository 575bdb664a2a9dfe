// Writes items as `dumps` does, with comments and blank lines among them.
import { writeBlock, writeShort } from "../../dump/blocks.js";
import { writeBracketed } from "../../dump/brackets.js";
import { Drafter, isContainer, type Container } from "../../dump/draft.js";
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

function writeEntries(value: Parts, { keys, values }: Container, notes: Notes, margin: string): string[] {
  const unused = new Map(notes.inner);
  const lines = [...value.entries()].flatMap(([position, part], index) => {
    const [name, each] = [String(position), part as Parts];
    const { above, beside, below, inner } = notes.inner.get(name) ?? noNotes();
    unused.delete(name);
    const draft = values[index]!;
    const key = keys?.[index];
    let own: string[];
    if (inner.size === 0 || !isContainer(draft) || draft.values.length === 0) {
      const entry = writeBlock({ keys: keys && [key!], values: [draft] }, margin, CANONICAL);
      own = [
        ...withComment((margin + entry).split("\n"), beside),
        ...indented([...inner.values()].flatMap(commentsIn), margin),
      ];
    } else if (key === undefined && !beside && !inner.get(String(each.keys().next().value))?.above.some(Boolean)) {
      own = writeEntries(each, draft, { ...noNotes(), inner }, `${margin}  `);
      own[0] = `${margin}- ${own[0]!.trimStart()}`;
    } else {
      own = [
        ...withComment([margin + (key === undefined ? "-" : `${key}:`)], beside),
        ...writeEntries(each, draft, { ...noNotes(), inner }, margin + step),
      ];
    }
    return [...indented(above, margin), ...own, ...indented(below, margin)];
  });
  // Such as those inside what a YAML merge key holds.
  const all = [...lines, ...indented([...unused.values()].flatMap(commentsIn), margin)];
  return all.slice(all.findIndex(Boolean));
}

/** As the formatter lays out brackets that hold comments, since it allows no block there. */
function writeOpen(value: Parts, { keys, values }: Container, notes: Notes, margin: string): string[] {
  const unused = new Map(notes.inner);
  const areNumbers = !keys && values.every((each) => typeof each === "string" && /^[-+\d]/.test(each));
  const lines: string[] = [];
  let isFilling = false;
  for (const [index, [position, part]] of [...value.entries()].entries()) {
    const own = notes.inner.get(String(position)) ?? noNotes();
    unused.delete(String(position));
    const [draft, head] = [values[index]!, margin + (keys ? `${keys[index]}: ` : "")];
    const inside = [...own.inner.values()].flatMap(commentsIn);
    const isOpen = inside.length > 0 && isContainer(draft) && draft.values.length > 0;
    const [opener, closer] = isContainer(draft) && draft.keys ? "{}" : "[]";
    const written = isOpen
      ? [
          ...withComment([head + opener], own.beside),
          ...writeOpen(part as Parts, draft, own, margin + step),
          `${margin}${closer},`,
        ]
      : `${head}${writeBracketed(draft, `${head},`, margin, CANONICAL)},${own.beside ? ` ${own.beside}` : ""}`.split(
          "\n",
        );
    const joined = `${lines.at(-1)} ${String(draft)},`;
    if (isFilling && own.above.length === 0 && joined.length <= CANONICAL.width) {
      lines.push(`${lines.pop()} ${written[0]!.trimStart()}`);
    } else lines.push(...indented(own.above, margin), ...written);
    const isUnderComment =
      lines.at(-2)?.trimStart().startsWith("#") || (lines.at(-2) === "" && lines.at(-3)?.trimStart().startsWith("#"));
    isFilling = areNumbers && !own.beside && own.below.length === 0 && !isUnderComment;
    lines.push(...indented([...(isOpen ? [] : inside), ...own.below], margin));
  }
  return tidied([...lines, ...indented([...unused.values()].flatMap(commentsIn), margin)]);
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
    return wouldMerge
      ? [body.keys ? "{" : "[", ...writeOpen(item as Parts, body, own, step), body.keys ? "}" : "]"]
      : writeEntries(item as Parts, body, own, "");
  });
  const lines = [...texts.flatMap((text, index) => (index > 0 ? ["", ...text] : text)), ...notes.below];
  return lines
    .slice(Math.max(lines.findIndex(Boolean), 0))
    .map((line) => `${line}\n`)
    .join("");
}
