import { joinItems } from "../load/to-object.js";
import { describeNul } from "../syntax/mistakes/invisible.js";
import { toError } from "../syntax/problem.js";
import { TOO_DEEP } from "../syntax/tree.js";
import { Module } from "../values/module.js";
import { isCollection, type Item } from "../values/value.js";
import type { Format, ReadContext, Reading } from "./format.js";
import { modcfg } from "./modcfg.js";

export type ReadSettings = Pick<ReadContext, "filename" | "enums" | "keepEnumRefs"> &
  Partial<Pick<ReadContext, "options">>;

/** A text in some format, with what was read from it. */
export interface Parsed extends Reading {
  format: Format;
  /** Without a byte-order mark. */
  text: string;
  context: ReadContext;
}

export function parseAs(format: Format, source: string, settings: ReadSettings): Parsed {
  const text = source.replace(/^\ufeff/, "");
  const context: ReadContext = {
    options: {},
    ...settings,
    fail(offset, reason, code = "unexpected-token") {
      const start = Math.min(offset, text.length);
      throw toError({ code, reason, start, end: start + 1 }, text, settings.filename);
    },
  };
  if (format !== modcfg && format.extensions && text.includes("\0")) {
    throw toError(describeNul(text.indexOf("\0")), text, settings.filename);
  }
  try {
    return { ...format.read(text, context), format, text, context };
  } catch (error) {
    // The libraries have no limit on nesting but that of the call stack.
    if (error instanceof RangeError && error.message.includes("stack")) context.fail(0, TOO_DEEP, "too-deep");
    throw error;
  }
}

/** The `toObject` view of the items. One item of any kind is itself. */
export function objectOf({ items, places, text, context }: Parsed): unknown {
  if (items.length === 1 && !(items[0] instanceof Module)) return items[0];
  const startOf = (index: number, name?: string): number =>
    places?.find(({ path }) => path[0] === index && path[1] === name)?.start ?? 0;
  const scalar = items.findIndex((item) => !(item instanceof Module || isCollection(item)));
  if (scalar >= 0) context.fail(startOf(scalar), "a single value beside other documents has no place in one object");
  return joinItems(items as Item[], (complaint, index, name) => {
    const start = startOf(index, name);
    throw toError({ ...complaint, start, end: start + 1 }, text, context.filename);
  });
}
