import { convert } from "../../src/formats/convert/convert.js";
import { objectOf, parseAs } from "../../src/formats/read.js";
import { formatNamed } from "../../src/formats/table.js";

export const parse = (from, text) => parseAs(formatNamed(from), text, { filename: `in.${from}` });

export const read = (from, text) => objectOf(parse(from, text));

export const through = (from, to, text, keepsItems = false) =>
  convert(parse(from, text), formatNamed(to), keepsItems).text;
