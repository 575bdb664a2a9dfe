// A comment can keep a block from standing beside its bullet. The block still lines up with those of the other bullets.
import { Kind } from "../syntax/generated/kind.js";
import { isBlock, valueOf, type SyntaxNode } from "../syntax/tree.js";
import { columnOf, startsLine } from "../text/lines.js";

/** Whether a bullet's block stands on the lines below it by choice. Nothing if a comment forces that, or there is no block. */
export function isLoneBullet(text: string, item: SyntaxNode): boolean | undefined {
  const value = valueOf(item);
  if (item.kind !== Kind.ListItem || !isBlock(value)) return undefined;
  return text.slice(item.start, value.start).includes("#") ? undefined : startsLine(text, value.start);
}

const bulletStylesByList = /* @__PURE__ */ new WeakMap<SyntaxNode, Set<boolean | undefined>>();

/** For an entry with a block: whether that starts two columns after a bullet, and not one level deeper. */
export function alignsWithBullet(text: string, item: SyntaxNode): boolean {
  if (item.kind !== Kind.ListItem) return false;
  const isLone = isLoneBullet(text, item);
  if (isLone !== undefined) return !isLone;
  const list = item.parent!;
  if (!bulletStylesByList.has(list))
    bulletStylesByList.set(list, new Set(list.children.map((each) => isLoneBullet(text, each))));
  const others = bulletStylesByList.get(list)!;
  return (
    others.has(false) || (!others.has(true) && columnOf(text, valueOf(item).start) === columnOf(text, item.start) + 2)
  );
}
