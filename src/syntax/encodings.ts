// Node's decoders differ from the Encoding Standard. These are the differences that comparing every one- and
// two-byte sequence with Chromium's decoders showed, for Node 20 to 26.
// Node lacks the extended characters of windows-949 and big5, so a file that has one is refused.

const CONTROLS = "\x1a\x1c\x7f";

/** The characters that the standard has for some bytes. Where a platform agrees, nothing is replaced. */
const CORRECTIONS: Record<string, [bytes: string, characters: string]> = {
  "windows-1252": [
    "\x80\x82\x83\x84\x85\x86\x87\x88\x89\x8a\x8b\x8c\x8e\x91\x92\x93\x94\x95\x96\x97\x98\x99\x9a\x9b\x9c\x9e\x9f",
    "€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ",
  ],
  "koi8-u": ["\xae\xbe", "ўЎ"],
  ibm866: [CONTROLS, CONTROLS],
  shift_jis: [CONTROLS, CONTROLS],
};

/**
 * Characters that the standard never gives, but Node does for bytes that it cannot read: an extension's, or damaged
 * ones.
 */
const MISREAD: Record<string, RegExp> = {
  "euc-kr": /[\x80-\x9f\ue000-\uf8ff]/,
  "euc-jp": /[\x80-\x9f\ue000-\uf8ff]/,
  big5: /[\x80-\x9f\u2593\ue000-\uf8ff]/,
  "windows-874": /[\ue000-\uf8ff]/,
  "windows-1253": /\xaa/,
};

/**
 * Returns a decoder for an encoding's standard name. It keeps a byte-order mark, and reads GBK as GB18030, as the
 * standard does. `ignoreBOM` is set only for Unicode, since with it Node 20 drops a first byte of 0xFF in windows-1252.
 */
export const createDecoder = (encoding: string, fatal: boolean): TextDecoder =>
  new TextDecoder(encoding === "gbk" ? "gb18030" : encoding, { fatal, ignoreBOM: encoding.startsWith("utf-") });

/** Replaces the characters that this platform's decoder gets wrong with those of the Encoding Standard. */
export function correctDecodedText(text: string, encoding: string): string {
  const [bytes = "", characters = ""] = CORRECTIONS[encoding] ?? [];
  const read = bytes && createDecoder(encoding, false).decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  return read === characters
    ? text
    : text.replace(new RegExp(`[${read}]`, "g"), (wrong) => characters[read.indexOf(wrong)]!);
}

/** Returns the offset of the first character that stands for bytes which the decoder could not read, or -1. */
export const findMisread = (text: string, encoding: string): number =>
  MISREAD[encoding] ? text.search(MISREAD[encoding]) : -1;
