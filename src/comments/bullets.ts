// Decides where a list item's block starts. A comment can force the block below its bullet, and it should then still
// line up with the blocks of the other items.
import { Kind } from "../syntax/generated/kind.js";
import { isBlock, valueNodeOf, type SyntaxNode } from "../syntax/tree.js";
import { columnOf, startsLine } from "../text/lines.js";

/**
 * Returns whether a list item's block starts on a line below its bullet.
 * Returns `undefined` if there is no block, or if a comment after the bullet left the author no choice.
 */
export function isLoneBullet(text: string, item: SyntaxNode): boolean | undefined {
  const value = valueNodeOf(item);
  if (item.kind !== Kind.ListItem || !isBlock(value)) return undefined;
  return text.slice(item.start, value.start).includes("#") ? undefined : startsLine(text, value.start);
}

/** The results of `isLoneBullet` that occur in each list, so that a list is scanned once. */
const bulletStylesByList = /* @__PURE__ */ new WeakMap<SyntaxNode, Set<boolean | undefined>>();

/**
 * Returns whether a list item's block belongs two columns after its bullet, and not one level of indentation deeper. If
 * a comment hides the author's choice, the list's other items decide, or else the block's present column.
 */
export function alignsWithBullet(text: string, item: SyntaxNode): boolean {
  if (item.kind !== Kind.ListItem) return false;
  const isLone = isLoneBullet(text, item);
  if (isLone !== undefined) return !isLone;
  const list = item.parent!;
  if (!bulletStylesByList.has(list)) {
    bulletStylesByList.set(list, new Set(list.children.map((each) => isLoneBullet(text, each))));
  }
  const others = bulletStylesByList.get(list)!;
  return (
    others.has(false) ||
    (!others.has(true) && columnOf(text, valueNodeOf(item).start) === columnOf(text, item.start) + 2)
  );
}
