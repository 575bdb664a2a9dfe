// What the plugin answers to esbuild and to Bun, which call it alike.
import { expect, test } from "vitest";
import esbuildPlugin from "../../src/bundlers/esbuild.js";
import { filesWith } from "../support/settings.js";

const at = filesWith({ "bad.mcfg": "a: two words\n", "enum.mcfg": "a: :b\n" });

function load(file, options) {
  let onLoad;
  esbuildPlugin(options).setup({ onLoad: (_, callback) => (onLoad = callback) });
  return onLoad(file);
}

test("a file that is imported with another type is left to the bundler", () => {
  expect(load({ path: at("bad.mcfg"), with: { type: "bytes" } })).toBeUndefined();
});

test("a mistake is returned to esbuild, and thrown to Bun", () => {
  const file = { path: at("bad.mcfg") };
  expect(load(file)).toMatchObject({ errors: [{ location: { line: 1, column: 3 } }], watchFiles: [file.path] });
  process.versions.bun = "1.2.0";
  try {
    expect(() => load(file)).toThrow("needs quotes");
  } finally {
    delete process.versions.bun;
  }
});

test("an error of the program's own is not reported as a mistake in the file", () => {
  const Broken = {
    get b() {
      throw new RangeError("not ready");
    },
  };
  expect(() => load({ path: at("enum.mcfg") }, { enums: { Broken } })).toThrow(RangeError);
});
