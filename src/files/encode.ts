import { quoteForMessage } from "../text/characters.js";
import { decode, type Decoded } from "../syntax/decode.js";
import { fileError } from "./errors.js";
import { iconv } from "./libraries.js";

/** Returns a text's bytes in its encoding. Throws `bad-encoding` if they would not decode to the same text. */
export function encodeText({ text, encoding }: Decoded, filename: string): Uint8Array {
  const attempt = (part: string): Uint8Array | undefined => {
    const bytes = encoding === "utf-8" ? Buffer.from(part) : iconv().encode(part, encoding as "utf16le");
    return decode(bytes, { filename, encoding }).text === part ? bytes : undefined;
  };
  const bytes = encoding === "utf-8" || iconv().encodingExists(encoding) ? attempt(text) : null;
  if (bytes) return bytes;
  const lacking = bytes === undefined ? [...new Set(text)].find((character) => !attempt(character)) : undefined;
  const reason = `${lacking ? quoteForMessage(lacking) : "this"} cannot be written in ${encoding}`;
  throw fileError("bad-encoding", filename, reason, "save the file as UTF-8");
}
