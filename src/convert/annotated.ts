// Writes items as `dumps` does, with comments and blank lines among them.
import { writeBlock, writeShort } from "../dump/blocks.js";
import { writeBracketed } from "../dump/brackets.js";
import { Drafter, isContainer, type Container } from "../dump/draft.js";
import { CANONICAL } from "../dump/layout.js";
import { noNotes, type Notes } from "./notes.js";

const { step } = CANONICAL;

function commentsIn({ above, beside, below, inner }: Notes): string[] {
  return [...above, beside ?? "", ...[...inner.values()].flatMap(commentsIn), ...below].filter(Boolean);
}

const indented = (lines: string[], margin: string): string[] => lines.map((line) => line && margin + line);

function withComment(lines: string[], comment: string | undefined): string[] {
  const at = lines[0]!.endsWith('"""') ? lines.length - 1 : 0;
  return comment ? lines.with(at, `${lines[at]} ${comment}`) : lines;
}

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
  return all[0] === "" ? all.slice(1) : all;
}

/** The items are arrays and `Map`s, and `notes.inner` has them by their index. */
export function writeAnnotated(items: unknown[], notes: Notes): string {
  const drafter = new Drafter({});
  let openBlock: "map" | "list" | undefined;
  const texts = items.map((item, index) => {
    const own = notes.inner.get(String(index)) ?? noNotes();
    const { body } = drafter.item(item, items.length > 1 ? index : undefined);
    const kind = body.keys ? "map" : "list";
    const wouldMerge = kind === openBlock;
    const isShort = own.inner.size === 0 && writeShort(body, "", CANONICAL) !== undefined;
    if (isShort || body.values.length === 0 || (wouldMerge && kind === "list")) {
      openBlock = undefined;
      return [...commentsIn(own), writeBracketed(body, "", "", CANONICAL)];
    }
    openBlock = wouldMerge ? undefined : kind;
    return wouldMerge
      ? ["{", ...writeEntries(item as Parts, body, own, step), "}"]
      : writeEntries(item as Parts, body, own, "");
  });
  const lines = [...texts.flatMap((text, index) => (index > 0 ? ["", ...text] : text)), ...notes.below];
  return lines.map((line) => `${line}\n`).join("");
}
