import { decode, type DecodeOptions } from "./decode.js";
import { textStart } from "../text/lines.js";
import { toError, type TextError } from "./problem.js";
import { parseTree, type FlatTree } from "./tree.js";

/** A text to parse, as a string or as encoded bytes. */
export type TextOrBytes = string | Uint8Array;

export interface SourceOptions extends DecodeOptions {
  /** The most characters (UTF-16 units) that a text may have. By default 16 Mi. */
  maxSize?: number | undefined;
}

export const DEFAULT_MAX_SIZE = 16 * 2 ** 20;

// No encoding takes more bytes for one UTF-16 unit.
const MAX_BYTES_PER_UNIT = 4;

/** Returns a `too-large` error at line 1, whose excerpt shows none of the text. */
function tooLargeError(reason: string, hint: string, filename: string | undefined): TextError {
  return toError({ code: "too-large", start: 0, end: 0, reason, hint }, "…", filename);
}

/** Throws for a reviver, given in place of the options or as one of them, since ignoring it would give other values. */
export function refuseReviver(options: SourceOptions): void {
  if (typeof options === "function" || (options as { reviver?: unknown }).reviver) {
    throw new TypeError("there is no reviver; convert the result, or use loadAs with a schema");
  }
}

/**
 * Checks the arguments, decodes the source if it is bytes, and parses it. Throws if it is too large or cannot be
 * decoded. Mistakes do not throw: they are nodes of the tree.
 */
export function parseSource(source: TextOrBytes, options: SourceOptions): FlatTree {
  refuseReviver(options);
  const { maxSize = DEFAULT_MAX_SIZE, filename } = options;
  if (!(maxSize >= 0)) throw new RangeError(`maxSize must be a number of characters, not ${maxSize}`);
  // The tag is compared, since a test runner's or a frame's Uint8Array is another class.
  if (typeof source !== "string" && source?.[Symbol.toStringTag] !== "Uint8Array") {
    throw new TypeError(`the source must be a string or a Uint8Array, not ${source === null ? "null" : typeof source}`);
  }

  const isWorthDecoding = source.length <= (maxSize + 1) * MAX_BYTES_PER_UNIT;
  const text = typeof source === "string" ? source : isWorthDecoding ? decode(source, options).text : undefined;
  if (text === undefined || text.length - textStart(text) > maxSize) {
    const reason = `this text is longer than the limit of ${maxSize} characters`;
    throw tooLargeError(reason, 'split it, or raise the limit with the "maxSize" option', filename);
  }
  try {
    return parseTree(text);
  } catch (error) {
    if (!["RuntimeError", "RangeError"].includes((error as Error).name)) throw error;
    const refusal = tooLargeError(
      "there is not enough memory to read this text",
      "split it into smaller files",
      filename,
    );
    throw Object.assign(refusal, { cause: error });
  }
}
