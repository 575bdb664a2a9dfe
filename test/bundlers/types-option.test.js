// The declaration that a plugin keeps beside an imported file.
import { chmodSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import rollupPlugin from "../../src/bundlers/rollup.js";
import { defineEnum } from "../../src/index.js";
import { filesWith, fileText } from "../support/settings.js";

const Color = defineEnum("Color", ["red"]);

function declarationOf(text, options, at = filesWith({ "config/app.mcfg": text })) {
  rollupPlugin({ types: true, ...options }).transform(text, at("config/app.mcfg"));
  return fileText(at("config/app.d.mcfg.ts"));
}

test.each([
  ["a package", () => "colors", "colors"],
  ["a file beside it", (at) => at("config/colors.ts"), "./colors.js"],
  ["a file above it", (at) => at("colors.mts"), "../colors.mjs"],
])("enums from %s are imported as the declaration must name them", (_, enumsFrom, specifier) => {
  const at = filesWith({ "config/app.mcfg": "" });
  const declaration = declarationOf("a: :red", { enums: [Color], enumsFrom: enumsFrom(at) }, at);
  expect(declaration).toContain(`a: (typeof import("${specifier}"))["Color"][keyof`);
});

test("a relative enumsFrom starts at the working directory", () => {
  const declared = (enumsFrom) => declarationOf("a: :red", { enums: [Color], enumsFrom });
  expect(declared("./colors.js")).toBe(declared(`${process.cwd()}/colors.js`));
});

test.each([
  ["the values of its own enum", { enums: { Size: { small: 1 }, Switch: { on: true, off: false } } }, "true | false"],
  ["a string if it is unknown and fails silently", { enumResolveFailSilently: true }, "string"],
  ["a reference if it is kept", { keepEnumRefs: true }, 'import("modcfg").EnumRef'],
  [
    "a reference if it is kept and would fail silently",
    { keepEnumRefs: true, enumResolveFailSilently: true },
    'import("modcfg").EnumRef',
  ],
])("a reference's type is %s", (_, options, type) => {
  expect(declarationOf("a: :on", options)).toContain(`  a: ${type};\n`);
});

test("a new declaration ends with a semicolon, and one that has lost it stays without", () => {
  const at = filesWith({ "config/app.mcfg": "" });
  const declaration = declarationOf("a: 1", {}, at);
  expect(declaration).toMatch(/export default settings;\n$/);
  writeFileSync(at("config/app.d.mcfg.ts"), declaration.replace(/;\n$/, "\n"));
  chmodSync(at("config/app.d.mcfg.ts"), 0o600); // replacing a file that its group can read starts a process
  expect(declarationOf("b: 1", {}, at)).toMatch(/b: number;[^]*export default settings\n$/);
});

test("a hand-written declaration is not overwritten", () => {
  const at = filesWith({ "config/app.d.mcfg.ts": "export default 1;\n" });
  expect(() => declarationOf("a: 1", {}, at)).toThrow("this was not generated, so it is not overwritten");
  expect(fileText(at("config/app.d.mcfg.ts"))).toBe("export default 1;\n");
});
