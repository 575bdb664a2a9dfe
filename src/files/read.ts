import { closeSync, openSync, readSync } from "node:fs";
import { decode, type Decoded } from "../syntax/decode.js";
import { DEFAULT_MAX_SIZE } from "../syntax/source.js";
import { withFileErrors, fileError, systemErrorCode } from "./errors.js";

const MAX_BYTES = 4 * DEFAULT_MAX_SIZE;

/**
 * Reads up to 64 KiB from a descriptor, and waits if no data is ready. Returns an empty buffer at the end of the input.
 */
function readChunk(descriptor: number): Buffer {
  const chunk = Buffer.allocUnsafe(2 ** 16);
  for (;;) {
    try {
      return chunk.subarray(0, readSync(descriptor, chunk));
    } catch (error) {
      if (systemErrorCode(error) === "EOF") return chunk.subarray(0, 0); // the end of a pipe on Windows
      if (systemErrorCode(error) !== "EAGAIN") throw error;
      sleep(5);
    }
  }
}

/** Blocks the thread for this long. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/**
 * Reads all bytes of a file, or of a descriptor such as standard input. Throws if that fails or exceeds the size limit.
 */
export function readBytes(file: string | number, filename = String(file)): Buffer {
  return withFileErrors(filename, "read", () => {
    const descriptor = typeof file === "number" ? file : openSync(file, "r");
    try {
      const chunks: Buffer[] = [];
      for (let size = 0; size <= MAX_BYTES; size += chunks.at(-1)!.length) {
        chunks.push(readChunk(descriptor));
        if (chunks.at(-1)!.length === 0) return Buffer.concat(chunks);
      }
      throw fileError("too-large", filename, `this is longer than the limit of ${DEFAULT_MAX_SIZE} characters`);
    } finally {
      if (descriptor !== file) closeSync(descriptor);
    }
  });
}

/** Reads and decodes a file, and returns its text with the encoding, which is detected unless it is given. */
export function readText(file: string, encoding?: string): Decoded {
  return decode(readBytes(file), { filename: file, encoding });
}
