import fc from "fast-check";
import { expect, test } from "vitest";
import { DumpError, dumps, loads } from "../../src/index.js";
import { enums, exact } from "../support/cases.js";
import { format } from "../support/format.js";
import { items, runs } from "../support/values.js";

const layouts = fc.record({ indent: fc.constantFrom(4, 1, 2, 7), width: fc.constantFrom(80, 0, 20, 40, 200) });
const read = (text, options) => exact(loads(text, { enums, keepEnumRefs: true, ...options }));

test("loads(dumps(items)) equals the items", () => {
  const law = (all, layout) => {
    expect(read(dumps(all, layout))).toStrictEqual(exact(all));
  };
  fc.assert(fc.property(fc.array(items, { maxLength: 4 }), layouts, law), runs(200));
});

test("with inline, one item comes back as itself, also through UTF-8", () => {
  const law = (item) => {
    const bytes = new TextEncoder().encode(dumps(item, { inline: true }));
    expect(read(bytes, { inline: true })).toStrictEqual(exact(item));
  };
  fc.assert(fc.property(items, law), runs(200));
});

test("formatting what dumps wrote changes nothing", async () => {
  const law = async (all, layout, portable) => {
    let text;
    try {
      text = dumps(all, { ...layout, portable });
    } catch (error) {
      fc.pre(!(error instanceof DumpError && error.code === "not-portable"));
      throw error;
    }
    expect(read(text)).toStrictEqual(exact(all));
    expect(await format(text, { tabWidth: layout.indent, printWidth: layout.width })).toBe(text);
  };
  await fc.assert(fc.asyncProperty(fc.array(items, { maxLength: 4 }), layouts, fc.boolean(), law), runs(200));
});
