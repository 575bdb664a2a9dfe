// Writes what YAML 1.1 and 1.2 read alike.
import type { ScalarTag, ToStringOptions } from "yaml";
import { yamlLibrary } from "../../files/libraries.js";
import { lazyPattern } from "../../text/characters.js";
import { WrittenNumber, writeNumber } from "../../values/number.js";

/**
 * The tag that writes numbers. It turns `1e3` into `1.0e+3`, since YAML 1.1 reads a number with an exponent as text
 * unless it has a point and the exponent has a sign.
 */
const NUMBER_TAG: ScalarTag = {
  tag: "!number",
  default: true,
  identify: (value) => value instanceof WrittenNumber || Number.isFinite(value),
  test: /(?!)/, // the library prefers a tag that has a test
  resolve: Number,
  stringify({ value }) {
    const text = value instanceof WrittenNumber ? value.text : writeNumber(value as number);
    return text
      .replace(/^-0$/, "-0.0")
      .replace(/^([^.]*)(?=e)/i, "$1.0")
      .replace(/e(?=\d)/i, "e+");
  },
};

/**
 * Matches a string that must be in double quotes: one that only YAML 1.1 treats specially, one with control characters,
 * or one of several lines with white space at its start or end, which makes a block scalar fragile.
 */
const needsEscapes = lazyPattern(
  "^(=|<<)$|[^\\n\\P{Cc}]|[\\u2028\\u2029\\ufeff\\ufffe\\uffff]|^\\s[^]*\\n|^\\n|\\n\\s+$",
);

/**
 * Returns the tag that writes a string in double quotes with escapes, if it needs them. Unless `allowsBlocks` is set,
 * that includes every string of several lines.
 */
const escapedStringTag = (allowsBlocks: boolean): ScalarTag => ({
  tag: "!escaped",
  default: true,
  identify: (value) =>
    typeof value === "string" && (needsEscapes().test(value) || (!allowsBlocks && value.includes("\n"))),
  resolve: String,
  stringify: ({ value }) =>
    JSON.stringify(value).replace(
      /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
      (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`,
    ),
});

/** Writes a value as a YAML document that versions 1.1 and 1.2 read alike, without folded lines or aliases. */
export function writeYaml(value: unknown, options: ToStringOptions = {}): string {
  return yamlLibrary().stringify(value, {
    lineWidth: 0,
    doubleQuotedAsJSON: true,
    // This quotes strings such as "no", which YAML 1.1 reads as a boolean.
    compat: "yaml-1.1",
    aliasDuplicateObjects: false,
    customTags: (tags) => [NUMBER_TAG, escapedStringTag(options.blockQuote !== false), ...tags],
    ...options,
  });
}
