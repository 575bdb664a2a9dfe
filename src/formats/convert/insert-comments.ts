// Puts comments into a YAML or TOML text that was written without any.
import { applySplices, insertion, type Splice } from "../../text/splice.js";
import { lineMargin } from "../../text/margins.js";
import type { Path } from "../../errors.js";
import type { Place } from "../format.js";
import { parseAs, type ParsedText } from "../read.js";
import { lineEnd, lineStart, skipSpaces, skipSpacesBack } from "../../text/lines.js";
import { pathKey } from "../../values/path.js";
import { flattenComments, type CommentTree } from "./comment-tree.js";

/** The comments to insert above one line of the text, and at its end. */
interface LineComments {
  leading: string[];
  trailing: string | undefined;
}

/**
 * Puts each item on its own line in the bracketed lists whose items have comments, and returns that text parsed again.
 */
function expandCommentedLists(parsed: ParsedText, tree: CommentTree): ParsedText {
  const { text, format, context, places = [] } = parsed;
  const byPath = new Map(places.map((place) => [pathKey(place.path), place]));
  const splices: Splice[] = [];
  const breakAt = (offset: number, lines: string): void =>
    void splices.push({ start: skipSpacesBack(text, offset), end: skipSpaces(text, offset), text: lines });

  /** Adds the splices that expand the value at `path`, if it is such a list, and then those for its descendants. */
  function expand({ children }: CommentTree, path: Path, margin: string): void {
    const first = byPath.get(pathKey([...path, 0]));
    const isInBrackets = typeof first?.path.at(-1) === "number" && text[skipSpacesBack(text, first.start) - 1] === "[";
    const list =
      isInBrackets && [...children.values()].flatMap(flattenComments).length > 0 && byPath.get(pathKey(path));
    if (list) {
      for (let index = 0, item; (item = byPath.get(pathKey([...path, index]))); index++) {
        breakAt(item.start, `\n${margin}  `);
      }
      breakAt(list.end - 1, `,\n${margin}`);
    }
    for (const [step, each] of children) expand(each, [...path, step], list ? `${margin}  ` : margin);
  }
  expand(tree, [], "");
  return splices.length > 0 ? parseAs(format, applySplices(text, splices), context) : parsed;
}

/**
 * Returns the text of `plain` with the comments of `tree` inserted at their entries.
 * If an entry has no line of its own, its comments go above the line that holds it. If the text lacks it, they go at
 * the end.
 */
export function insertComments(plain: ParsedText, tree: CommentTree): string {
  const { text, places = [] } = expandCommentedLists(plain, tree);
  // A TOML table that only holds tables has no line, so its first descendant's line is used.
  const firsts = new Map<string, Place>();
  const ends = new Map<string, number>();
  for (const place of places.filter(({ path }) => path.length > 1)) {
    for (let depth = 1; depth <= place.path.length; depth++) {
      const key = pathKey(place.path.slice(0, depth));
      if (!firsts.has(key)) firsts.set(key, place);
      ends.set(key, Math.max(ends.get(key) ?? 0, place.start + text.slice(place.start, place.end).trimEnd().length));
    }
  }
  const lines = new Map<number, LineComments>();
  const below: Splice[] = [];
  const last: string[] = [];

  /** Records where the comments of the entry at `path`, and of its descendants, are to be inserted. */
  function place({ leading, trailing, below: after, children }: CommentTree, path: Path): void {
    const first = firsts.get(pathKey(path));
    if (!first) {
      return void last.push(...flattenComments({ leading, below: after, children, ...(trailing && { trailing }) }));
    }
    const start = lineStart(text, first.start);
    const line = lines.get(start) ?? { leading: [], trailing: undefined };
    lines.set(start, line);
    for (const comment of [
      ...leading.filter((each) => each || path.length === first.path.length || line.leading.length === 0),
      ...(trailing ? [trailing] : []),
    ]) {
      if (line.trailing && comment) line.leading.push(line.trailing);
      if (comment) line.trailing = undefined;
      line.leading.push(comment);
    }
    if (trailing) line.trailing = line.leading.pop();
    for (const [step, each] of children) place(each, [...path, step]);
    const margin = lineMargin(text, first.start);
    below.push(
      insertion(lineEnd(text, ends.get(pathKey(path))!), after.map((each) => `\n${each && margin + each}`).join("")),
    );
  }
  for (const [index, item] of tree.children) place(item, [index]);

  const around = [...lines].flatMap(([start, { leading, trailing }]) => {
    const hasGap = start === 0 || text[start - 2] === "\n";
    const kept = leading.filter((each, index) => each || (index === 0 ? !hasGap : leading[index - 1]));
    const margin = lineMargin(text, start);
    return [
      insertion(start, kept.map((each) => `${each && margin + each}\n`).join("")),
      insertion(lineEnd(text, start), trailing ? ` ${trailing}` : ""),
    ];
  });
  return applySplices(text, [...around, ...below]) + [...last, ...tree.below].map((line) => `${line}\n`).join("");
}
