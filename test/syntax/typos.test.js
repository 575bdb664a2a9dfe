import fc from "fast-check";
import { expect, test } from "vitest";
import { ModCFGError, diagnose, loads } from "../../src/index.js";
import { Kind } from "../../src/syntax/generated/kind.js";
import { columnOf } from "../../src/text/lines.js";
import { exact } from "../support/cases.js";
import { documents } from "../support/documents.js";
import { format } from "../support/format.js";
import { mutatedTexts } from "../support/mutations.js";
import { HOLDERS, nodesOf } from "../support/nodes.js";
import { runs } from "../support/values.js";

const read = (text) => loads(text, { keepEnumRefs: true });

/** Counts the names and scalars in a value. */
function countLeaves(value) {
  if (Array.isArray(value)) return value.reduce((sum, item) => sum + countLeaves(item), 0);
  if (value?.module !== undefined) return 1 + countLeaves(value.contents);
  return value?.pairs ? countLeaves(value.pairs) : 1;
}

function expectNothingDropped(text, items) {
  const leaves = nodesOf(text).filter(([kind]) => !HOLDERS.has(kind));
  const between = leaves.map(([, , end], index) => text.slice(end, leaves[index + 1]?.[1]));
  const outside = [text.slice(0, leaves[0]?.[1]), ...between].join(" ");
  expect(outside).toMatch(/^\ufeff?([ \t\u00a0\r\n:=>\-*+,[\]{}]|mod(ule)?)*$/i);
  expect(countLeaves(exact(items))).toBe(leaves.filter(([kind]) => kind !== Kind.Comment).length);
}

test("a typo gives an error with a position or a value that drops no text, and every reader agrees", async () => {
  const law = async (text) => {
    fc.pre(text.trim() !== ""); // Prettier never shows such a text to a plugin
    const problems = diagnose(text);
    const formatted = await format(text).catch((error) => error);
    let items;
    try {
      items = read(text);
    } catch (error) {
      expect(error).toBeInstanceOf(ModCFGError);
      expect(error.message).toBe(problems[0]?.message);
      expect(error.message).toMatch(/^\d+:\d+: [^\0-\x09\x0b-\x1f]*$/); // oxlint-disable-line no-control-regex
      expect(formatted.code).toBe(error.code);
      return;
    }
    expect(problems).toEqual([]);
    expectNothingDropped(text, items);
    expect(exact(read(formatted))).toStrictEqual(exact(items));
    expect(await format(formatted)).toBe(formatted);
  };
  await fc.assert(fc.asyncProperty(mutatedTexts(2), law), runs(800));
});

const BAD_LINES = [
  "---",
  "// a comment: here",
  "; old",
  "just some words",
  "@include other",
  ")",
  "\u200b x",
  "= 1",
  "=======",
  "<tag>",
];

test("a bad line before an entry gives one problem, and the tree after it stays as it was", () => {
  const law = ({ text }, choice, bad, column) => {
    const startsLine = (start) => /(^|\n)[ \t]*$/.test(text.slice(0, start));
    const before = nodesOf(text);
    const entries = before.filter(
      ([kind, start]) => [Kind.Pair, Kind.ListItem, Kind.Module].includes(kind) && startsLine(start),
    );
    fc.pre(entries.length > 0);
    const [, entry] = entries[choice % entries.length];
    // A line between a key and its block is taken for the key's value where that could be meant:
    // in braces, and before a list at the key's own column.
    const isInBraces = before.some(([kind, start, end]) => kind === Kind.Map && start < entry && entry < end);
    const [blockKind] =
      before.find(([kind, start]) => start === entry && (kind === Kind.BlockMap || kind === Kind.BlockList)) ?? [];
    const owner = before.findLast(([kind, start, end]) => kind === Kind.Pair && start < entry && entry < end);
    fc.pre(!blockKind || !(isInBraces || (owner && columnOf(text, owner[1]) === columnOf(text, entry))));
    const at = text.lastIndexOf("\n", entry) + 1;
    const line = `${" ".repeat(column)}${bad}\n`;
    const broken = text.slice(0, at) + line + text.slice(at);
    expect(
      diagnose(broken).map((problem) => problem.line),
      broken,
    ).toEqual([text.slice(0, at).split("\n").length]);

    const from = (nodes, offset) =>
      nodes
        .slice(1)
        .filter(([, start]) => start >= offset)
        .map(([kind, start, , size]) => [kind, start - offset, size]);
    expect(from(nodesOf(broken), at + line.length), broken).toEqual(from(before, at));
  };
  fc.assert(fc.property(documents(), fc.nat(), fc.constantFrom(...BAD_LINES), fc.nat(9), law), runs(400));
});
