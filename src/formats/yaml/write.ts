// Writes what YAML 1.1 and 1.2 read alike.
import type { ScalarTag, ToStringOptions } from "yaml";
import { yamlLibrary } from "../../files/libraries.js";
import { lazyPattern } from "../../text/characters.js";
import { WrittenNumber, writeNumber } from "../../values/number.js";

/** YAML 1.1 takes a number with an exponent for text, unless it has a point and the exponent a sign. */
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

// Words and line breaks of YAML 1.1 alone, and blanks at the edges of lines, which make block scalars fragile.
const needsEscapes = lazyPattern(
  "^(=|<<)$|[^\\n\\P{Cc}]|[\\u2028\\u2029\\ufeff\\ufffe\\uffff]|^\\s[^]*\\n|^\\n|\\n\\s+$",
);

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

export function writeYaml(value: unknown, options: ToStringOptions = {}): string {
  return yamlLibrary().stringify(value, {
    lineWidth: 0,
    doubleQuotedAsJSON: true,
    // With this, text such as "no" is quoted.
    compat: "yaml-1.1",
    aliasDuplicateObjects: false,
    customTags: (tags) => [NUMBER_TAG, escapedStringTag(options.blockQuote !== false), ...tags],
    ...options,
  });
}
