// The hooks of `modcfg/register`, called as Node calls them. test/places runs them in the real runtimes.
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { defineEnum } from "../../src/index.js";
import { filesWith } from "../support/settings.js";

const at = filesWith({ "app.mcfg": "a: 1\n", "colors.modcfg": "a: :red\n" });

/** Imports the entry with a stand-in for `node:module`, so that the hooks do not apply to this process. */
async function register() {
  const installed = { extensions: {} };
  const standIn = { registerHooks: (hooks) => Object.assign(installed, hooks), createRequire: () => installed };
  const { getBuiltinModule } = process;
  const spy = vi
    .spyOn(process, "getBuiltinModule")
    .mockImplementation((name) => (name === "node:module" ? standIn : getBuiltinModule(name)));
  try {
    return { ...(await import("../../src/bundlers/register.js")), ...installed };
  } finally {
    spy.mockRestore();
  }
}

const { configure, load, extensions } = await register();

function imported(name, { query = "", importAttributes } = {}) {
  const { source } = load(pathToFileURL(at(name)).href + query, { importAttributes });
  return new Function(source.replace(/export \{[^}]*\};/, "").replace("export default", "return"))();
}

test("a file is imported and required as its value", () => {
  const module = {};
  extensions[".mcfg"](module, at("app.mcfg"));
  expect([imported("app.mcfg"), module.exports]).toEqual([{ a: 1 }, { a: 1 }]);
});

test.each([{ query: "?raw" }, { importAttributes: { type: "text" } }])("with %j a file is imported as text", (how) => {
  expect(imported("app.mcfg", how)).toBe("a: 1\n");
});

test.each(["file:///app.js", "file:///app.js?from=app.mcfg", "node:fs"])("%s is left to the next hook", (url) => {
  expect(load(url, { format: "module" }, (...args) => args)).toEqual([url, { format: "module" }]);
});

test("configure gives later imports their enums", () => {
  const Color = defineEnum("Color", ["red"]);
  configure({ enums: [Color] });
  expect(imported("colors.modcfg").a).toBe(Color.red);
  configure({});
  expect(() => imported("colors.modcfg")).toThrow(":red");
});

test.each([
  ["__esModule: true\n", { __esModule: true }],
  ["__esModule: true\ndefault: 1\n", 1],
  ["__esModule: false\n", undefined],
])("the default export of the required file %j is %j", (text, expected) => {
  const module = {};
  extensions[".mcfg"](module, filesWith({ "a.mcfg": text })("a.mcfg"));
  expect(module.exports.default).toEqual(expected);
});
