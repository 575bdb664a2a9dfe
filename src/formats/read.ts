// Parses a text in any format, and gives its errors and warnings their positions.
import { mergeTopLevelItems } from "../load/to-object.js";
import { LineIndex, lineEnd, lineStart } from "../text/lines.js";
import { describeNul } from "../syntax/mistakes/invisible.js";
import { toError, type Problem } from "../syntax/problem.js";
import { TOO_DEEP } from "../syntax/tree.js";
import { Module, type Item } from "../values/module.js";
import { isCollection } from "../values/value.js";
import type { Format, ReadContext, ReadResult } from "./format.js";
import { modcfg } from "./modcfg.js";

/** The parts of a `ReadContext` that the caller of `parseAs` provides. */
export type ReadSettings = Pick<ReadContext, "filename" | "enums" | "keepEnumRefs" | "shape" | "hasSecrets"> &
  Partial<Pick<ReadContext, "options">>;

/** A text in some format, with what was read from it. */
export interface ParsedText extends ReadResult {
  format: Format;
  /** The text, without a byte-order mark. */
  text: string;
  context: ReadContext;
  warnings: { line: number; reason: string }[];
}

/**
 * Returns a problem for a no-break space or a template's `{{` or `{%` on the line at `offset`, outside strings and
 * comments, or `undefined`. These cause syntax errors that the libraries' messages do not explain.
 */
function findHiddenCause(text: string, offset: number): Problem | undefined {
  const start = lineStart(text, offset);
  const code = text
    .slice(start, lineEnd(text, offset))
    .replace(/"(?:[^"\\]|\\.)*"|'[^']*'|(?<!\S)#.*/g, (part) => "_".repeat(part.length));
  const found = /\u00a0|\{\{|\{%/.exec(code);
  if (!found) return undefined;
  const range = {
    code: "unexpected-token",
    start: start + found.index,
    end: start + found.index + found[0].length,
  } as const;
  return found[0] === "\u00a0"
    ? { ...range, reason: "this is a no-break space (U+00A0)", hint: "replace it with a plain space" }
    : {
        ...range,
        reason: `this ${found[0]} starts a template's placeholder`,
        hint: "fill in the template first, or put the value in quotes",
      };
}

/**
 * Parses a text in the given format, and collects its warnings. Throws a `ModCFGError` with the position of bad input.
 */
export function parseAs(format: Format, source: string, settings: ReadSettings): ParsedText {
  const text = source.replace(/^\ufeff/, "");
  const warnings: ParsedText["warnings"] = [];
  let lines: LineIndex | undefined;
  const context: ReadContext = {
    options: {},
    ...settings,
    warn: (offset, reason) =>
      void warnings.push({ line: (lines ??= new LineIndex(text)).positionOf(offset).line, reason }),
    fail(offset, reason, code = "unexpected-token") {
      const start = Math.min(offset, text.length);
      // The line above is searched too, since YAML reports a broken pair only on the next line.
      const suspects = code === "unexpected-token" ? [start, Math.max(lineStart(text, start) - 2, 0)] : [];
      const hidden = suspects.map((each) => findHiddenCause(text, each)).find(Boolean);
      throw toError(hidden ?? { code, reason, start, end: start + 1 }, text, settings.filename);
    },
  };
  if (format !== modcfg && format.extensions && text.includes("\0")) {
    throw toError(describeNul(text.indexOf("\0")), text, settings.filename);
  }
  try {
    return { ...format.read(text, context), format, text, context, warnings };
  } catch (error) {
    // The libraries have no limit on nesting but that of the call stack.
    if (error instanceof RangeError && error.message.includes("stack")) context.fail(0, TOO_DEEP, "too-deep");
    throw error;
  }
}

/**
 * Returns a parsed text's items joined into one value, as `toObject` does. A single item that is not a module is
 * returned as it is. Throws if the items cannot be joined.
 */
export function objectOf({ items, places, text, context }: ParsedText): unknown {
  if (items.length === 1 && !(items[0] instanceof Module)) return items[0];
  const startOf = (index: number, name?: string): number =>
    places?.find(({ path }) => path[0] === index && path[1] === name)?.start ?? 0;
  const scalar = items.findIndex((item) => !(item instanceof Module || isCollection(item)));
  if (scalar >= 0) context.fail(startOf(scalar), "a single value beside other documents has no place in one object");
  return mergeTopLevelItems(items as Item[], (complaint, index, name) => {
    const start = startOf(index, name);
    throw toError({ ...complaint, start, end: start + 1 }, text, context.filename);
  });
}
