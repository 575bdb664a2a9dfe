import { expect, test } from "vitest";
import { diagnose, loads } from "../../src/index.js";
import { decode } from "../../src/syntax/decode.js";
import { thrownBy } from "../support/cases.js";

const TEXT = 'größe:\n\t名前: "€ 😀"\n    lines: """a\nb"""';
const ITEMS = [{ größe: { 名前: "€ 😀", lines: "a\nb" } }];
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["a string with a mark", `\ufeff${TEXT}`],
  ["UTF-16 LE", utf16(`\ufeff${TEXT}`)],
  ["UTF-16 BE with CRLF", utf16(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`).swap16()],
  ["mixed line ends", TEXT.replace("\n", "\r").replace("\n", "\r\n")],
])("reads %s", (_, source) => {
  expect(loads(source)).toEqual(ITEMS);
});

test.each([
  ["windows-1252", Buffer.from('x: 1\na: "\x80 \x93\xe9\x94"', "latin1"), "€ “é”"],
  ["shift_jis", Buffer.from('x: 1\na: "\x93\xfa\x96\x7b"', "latin1"), "日本"],
  ["utf-16le", utf16('x: 1\na: "z"'), "z"],
])("%s is named as the cause, and loads with the option", (encoding, bytes, a) => {
  expect(diagnose(bytes)).toMatchObject([
    { code: "bad-encoding", message: expect.stringContaining('"encoding" option') },
  ]);
  expect(loads(bytes, { encoding })).toEqual([{ x: 1, a }]);
});

test("the first bad byte has its position", () => {
  expect(thrownBy(() => loads(Buffer.from('x: 1\na: "caf\xe9"', "latin1")))).toMatchObject({ line: 2, column: 8 });
});

test.each(["ï»º", "ïº¿", "î»¿", "ÿý", "ýþ", "þý", "ýÿ"])(
  "the bytes of %s are no mark, so the option decides",
  (text) => {
    const encoding = "iso-8859-15";
    expect(decode(Buffer.from(text, "latin1"), { encoding })).toEqual({ text, encoding });
  },
);

test("an unknown encoding is refused", () => {
  expect(() => loads(Buffer.from("a: 1"), { encoding: "klingon" })).toThrow('no encoding named "klingon"');
});

test.each([
  ["windows-949", "\x8c\x63"],
  ["big5", "\x87\x40"],
  ["euc-jp", "\x81"],
  ["windows-874", "\xdb"],
])("what %s's decoder may misread is read right or refused", (encoding, bytes) => {
  const source = Buffer.from(`x: 1\na: "${bytes}"`, "latin1");
  const [problem] = diagnose(source, { encoding });
  expect(["bad-encoding 2", "똠", "䏰"]).toContain(
    problem ? `${problem.code} ${problem.line}` : loads(source, { encoding })[0].a,
  );
});

test.each([
  ["gbk", "\xa2\xe3\xfe\x9f", "€䶮"],
  ["koi8-u", "\xae", "ў"],
  ["shift_jis", "\x7f\x1a", "\x7f\x1a"],
])("%s reads as the Encoding Standard says", (encoding, bytes, a) => {
  expect(loads(Buffer.from(`a: "${bytes}"`, "latin1"), { encoding })).toEqual([{ a }]);
});

test("a UTF-8 mark wins over the option", () => {
  expect(decode(Buffer.from("\ufeffé"), { encoding: "iso-8859-15" })).toEqual({ text: "\ufeffé", encoding: "utf-8" });
});

test.each([
  ["utf-8", "ab\xff", 3, "these bytes are not UTF-8: the file is damaged, or in another encoding"],
  [
    "big5",
    "ab\xa4",
    3,
    "these bytes are not BIG5: the file is damaged, or in another encoding, or it has characters that this platform's decoder lacks",
  ],
  ["utf-8", "ab\xc3(", 3, "these bytes are not UTF-8: the file is damaged, or in another encoding"],
])("in %s, %j is refused at column %d", (encoding, bytes, column, reason) => {
  expect(thrownBy(() => decode(Buffer.from(bytes, "latin1"), { encoding }))).toMatchObject({ column, reason });
});

test("a first byte of 0xFF is a letter in windows-1252", () => {
  expect(loads(Buffer.from("\xffa: 1", "latin1"), { encoding: "windows-1252" })).toEqual([{ ÿa: 1 }]);
});
