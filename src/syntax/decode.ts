import { correctDecodedText, createDecoder, findMisread } from "./encodings.js";
import { toError, type Problem } from "./problem.js";

export interface DecodeOptions {
  /** The name of the text in messages. */
  filename?: string | undefined;
  /** The encoding of bytes without a byte-order mark, as `TextDecoder` names it. By default UTF-8. */
  encoding?: string | undefined;
}

export interface Decoded {
  /** The text, with its byte-order mark if it has one. */
  text: string;
  encoding: string;
}

function encodingFromByteOrderMark(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? "utf-8" : undefined;
}

/** Decodes bytes, or returns `undefined` if they are invalid. `stream` allows an incomplete last character. */
function tryDecode(bytes: Uint8Array, encoding: string, stream: boolean): string | undefined {
  try {
    return createDecoder(encoding, true).decode(bytes, { stream });
  } catch (error) {
    // The name is compared, since under a test runner the decoder throws another realm's class.
    if ((error as Error).name === "TypeError") return undefined;
    throw error;
  }
}

/**
 * Returns the length of the longest prefix that decodes, by bisection, since a decoder does not tell where it failed.
 */
function countValidBytes(bytes: Uint8Array, encoding: string): number {
  let valid = 0;
  for (let invalid = bytes.length + 1; invalid - valid > 1;) {
    const middle = (valid + invalid) >>> 1;
    if (tryDecode(bytes.subarray(0, middle), encoding, true) === undefined) invalid = middle;
    else valid = middle;
  }
  return valid;
}

/**
 * Decodes bytes in the encoding of their byte-order mark, or else that of the options, or else UTF-8. Throws a
 * `bad-encoding` error for an unknown encoding, and at the first character that cannot be read.
 */
export function decode(bytes: Uint8Array, options: DecodeOptions): Decoded {
  const fail = (text: string, start: number, reason: string, hint: string): never => {
    const problem: Problem = { code: "bad-encoding", start, end: start + 1, reason, hint };
    throw toError(problem, text, options.filename);
  };
  let encoding = encodingFromByteOrderMark(bytes) ?? options.encoding ?? "utf-8";
  try {
    encoding = new TextDecoder(encoding).encoding;
  } catch {
    fail(
      "",
      0,
      `there is no encoding named "${encoding}"`,
      'try a name such as "utf-8", "windows-1252" or "shift_jis"',
    );
  }

  const text = tryDecode(bytes, encoding, false);
  if (text === undefined) {
    const start = tryDecode(bytes.subarray(0, countValidBytes(bytes, encoding)), encoding, true)!.length;
    return fail(
      createDecoder(encoding, false).decode(bytes),
      start,
      `these bytes are not ${encoding.toUpperCase()}: the file is damaged, or in another encoding${/^(euc-kr|big5)$/.test(encoding) ? ", or it has characters that this platform's decoder lacks" : ""}`,
      'save it as UTF-8, or name its encoding with the "encoding" option, such as "windows-1252"',
    );
  }
  const misread = findMisread(text, encoding);
  if (misread >= 0) {
    fail(
      text,
      misread,
      `this platform's decoder for ${encoding.toUpperCase()} cannot read this character`,
      "save the file as UTF-8",
    );
  }
  return { text: correctDecodedText(text, encoding), encoding };
}
