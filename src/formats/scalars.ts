// Formats of a file that holds one value.
import { parseNumber } from "../values/number.js";
import type { Format, ReadContext } from "./format.js";

const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const COMPLEX = new RegExp(`^(?:([+-]?${DECIMAL})(?=[+-]|$))?(?:([+-]?)(${DECIMAL})?([ij]))?$`, "i");

/** Removes one line break from the end of a text, since editors add one. */
export function stripFinalLineBreak(text: string): string {
  return text.replace(/\r?\n$/, "");
}

/** Parses a complex number such as `1+2j` or `(3 - i)`. Returns `undefined` for any other text. */
function readComplex(text: string): { re: number; im: number } | undefined {
  const [all, re = "0", sign, im = "1", unit] =
    COMPLEX.exec(text.replace(/^\((.*)\)$|\s/g, "$1").replace(/\s/g, "")) ?? [];
  return all ? { re: Number(re), im: unit ? Number(sign + im) : 0 } : undefined;
}

/**
 * Decodes Base64, or returns `undefined` if it is not valid. The option `altchars` names the characters for `+` and
 * `/`.
 */
function readBase64(text: string, { options: { altchars = "+/" } }: ReadContext): Uint8Array | undefined {
  const plain = [...text.replace(/\s/g, "")].map((sign) => "+/"[altchars.indexOf(sign)] ?? sign).join("");
  const isValid = /^[A-Za-z\d+/]*={0,2}$/.test(plain) && plain.replace(/=+$/, "").length % 4 !== 1;
  return isValid ? Buffer.from(plain, "base64") : undefined;
}

/**
 * Returns a read-only format whose whole text, trimmed, is one value. If `parse` returns `undefined`, reading fails
 * with "this is not" followed by `what`.
 */
function scalarFormat(
  name: string,
  aliases: string[],
  what: string,
  parse: (text: string, context: ReadContext) => unknown,
): Format {
  return {
    name,
    aliases,
    read: (text, context) => ({
      items: [
        parse(text.trim(), context) ??
          context.fail(text.length - text.trimStart().length, `this is not ${what}`, "bad-value"),
      ],
    }),
  };
}

export const SCALAR_FORMATS: Format[] = [
  { name: "text", aliases: ["txt", "str", "string"], read: (text) => ({ items: [stripFinalLineBreak(text)] }) },
  scalarFormat("int", ["integer"], "a whole number", (text) =>
    /^[+-]?\d+$/.test(text) ? parseNumber(text) : undefined,
  ),
  scalarFormat("float", ["real"], "a number", (text) => (parseNumber(text) === undefined ? undefined : Number(text))),
  scalarFormat("number", ["num"], "a number", parseNumber),
  scalarFormat("complex", [], "a complex number, such as 1+2j", readComplex),
  scalarFormat("base64", [], "Base64", readBase64),
];
