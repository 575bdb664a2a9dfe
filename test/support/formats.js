import { convert } from "../../src/formats/convert/convert.js";
import { objectOf, parseAs } from "../../src/formats/read.js";
import { formatNamed } from "../../src/formats/table.js";
import { editParsed } from "../../src/formats/write.js";

export const parse = (from, text) => parseAs(formatNamed(from), text, { filename: `in.${from}` });

export const read = (from, text) => objectOf(parse(from, text));

export const through = (from, to, text, keepsItems = false) =>
  convert(parse(from, text), formatNamed(to), keepsItems).text;

export const set = (path, value) => ({ kind: "set", path, value });
export const insert = (path, value) => ({ kind: "insert", path, value });
export const remove = (path) => ({ kind: "delete", path });

export const edited = (format, text, change) => editParsed(parse(format, text), change).text;
