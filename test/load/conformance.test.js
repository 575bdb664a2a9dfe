import { describe, expect, test } from "vitest";
import { ModCFGError, diagnose, dumps, loads } from "../../src/index.js";
import { enums, formatCases, invalidCases, tagged, thrownBy, validCases } from "../support/cases.js";
import { format } from "../support/format.js";

const valueOf = (text, options) => tagged(loads(text, { enums, ...options }));

describe.each(validCases)("valid: $name", ({ text, options, value }) => {
  test("loads", () => {
    expect(valueOf(text, options)).toStrictEqual(value);
    expect(diagnose(text, { enums, ...options })).toEqual([]);
  });

  test.each(["\r\n", "\r"])("loads with the line end %j", (lineEnd) => {
    expect(valueOf(text.replace(/\r\n?|\n/g, lineEnd), options)).toStrictEqual(value);
  });

  test("survives dumps", () => {
    const items = loads(text, { enums, ...options, inline: false });
    expect(valueOf(dumps(items), options)).toStrictEqual(value);
  });

  test.skipIf(options?.duplicateKeys)("formats idempotently, and keeps its value", async () => {
    const formatted = await format(text);
    expect(valueOf(formatted, options)).toStrictEqual(value);
    expect(await format(formatted)).toBe(formatted);
  });
});

describe.each(invalidCases)("invalid: $name", ({ text, options, code, line }) => {
  test("has its code and line", () => {
    const error = thrownBy(() => loads(text, { enums, ...options }));
    expect(error).toBeInstanceOf(ModCFGError);
    expect({ code: error.code, line: error.line }).toEqual({ code, line });
    expect(error.column).toBeGreaterThan(0);
  });

  test("is the first problem that diagnose lists", () => {
    expect(diagnose(text, { enums, ...options })[0]).toMatchObject({ code, line });
  });

  test.skipIf(code.endsWith("-enum"))("is refused by the formatter", async () => {
    await expect(format(text)).rejects.toMatchObject({ code, loc: { start: { line } } });
  });
});

describe.each(formatCases)("format: $name", ({ text, options, formatted }) => {
  test("formats idempotently, and keeps its value", async () => {
    expect(await format(text, options)).toBe(formatted);
    expect(await format(formatted, options)).toBe(formatted);
    expect(valueOf(formatted, { keepEnumRefs: true })).toStrictEqual(valueOf(text, { keepEnumRefs: true }));
  });

  test("keeps CRLF and a byte-order mark", async () => {
    const windows = (lines) => `\ufeff${lines.replaceAll("\n", "\r\n")}`;
    expect(await format(windows(text), { ...options, endOfLine: "crlf" })).toBe(windows(formatted));
  });
});
