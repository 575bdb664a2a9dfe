// How `loadLanguage` treats its peer dependency, which is simulated. test/grammar uses the real one.
import { expect, test, vi } from "vitest";

const peer = vi.hoisted(() => ({ Language: undefined, Parser: undefined }));
vi.mock("web-tree-sitter", () => peer);

/** Returns `loadLanguage` as a new program sees it, and the list of its calls to a peer that works. */
async function startProgram() {
  const calls = [];
  peer.Parser = { init: async () => void calls.push("init") };
  peer.Language = { load: async (bytes) => (calls.push("load"), { isValid: WebAssembly.validate(bytes) }) };
  vi.resetModules();
  const { loadLanguage } = await import("../src/tree-sitter.js");
  return { loadLanguage, calls };
}

test("loadLanguage starts the runtime and then loads the grammar, once for all callers", async () => {
  const { loadLanguage, calls } = await startProgram();
  const [first, second] = await Promise.all([loadLanguage(), loadLanguage()]);
  expect(first).toEqual({ isValid: true });
  expect(second).toBe(first);
  expect(calls).toEqual(["init", "load"]);
});

test("loadLanguage tries again after a failure", async () => {
  const { loadLanguage } = await startProgram();
  peer.Parser.init = vi.fn().mockRejectedValueOnce(new Error("no runtime"));
  await expect(loadLanguage()).rejects.toThrow("no runtime");
  expect(await loadLanguage()).toEqual({ isValid: true });
});

test("loadLanguage names the version that it needs", async () => {
  const { loadLanguage } = await startProgram();
  peer.Language = undefined;
  await expect(loadLanguage()).rejects.toThrow(
    'loadLanguage needs web-tree-sitter 0.25 or later, and an older one is installed; run "npm install web-tree-sitter@latest"',
  );
});
