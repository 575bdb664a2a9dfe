import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { Parser } from "web-tree-sitter";
import { loads } from "../../src/index.js";
import { instantiateWasm } from "../../src/platform/wasm.js";
import { Engine } from "../../src/syntax/engine.js";
import { instantiate as instantiateScript } from "../../src/syntax/generated/loop-script.js";
import { loadLanguage } from "../../src/tree-sitter.js";
import { formatCases, invalidCases, thrownBy, validCases } from "../support/cases.js";
import { flatten } from "../support/live-trees.js";
import { mutatedTexts, validTexts } from "../support/mutations.js";
import { runs } from "../support/values.js";

const wasm = new Engine(instantiateWasm);
const script = new Engine(instantiateScript);
const language = await loadLanguage();
const runtime = new Parser().setLanguage(language);

describe("both engines give the nodes of tree-sitter's runtime", () => {
  const expectSameNodes = (text) => {
    const nodes = [...wasm.parse(text)];
    expect([...script.parse(text)], text).toEqual(nodes);
    const tree = runtime.parse(text);
    expect(nodes.slice(3), text).toEqual(flatten(tree.rootNode).slice(3));
    tree.delete();
  };

  test("for the conformance cases", () =>
    [...validCases, ...invalidCases, ...formatCases].forEach(({ text }) => expectSameNodes(text)));
  test("for generated documents", () => fc.assert(fc.property(validTexts, expectSameNodes), runs(300)));
  test("for mutated documents", () => fc.assert(fc.property(mutatedTexts(6), expectSameNodes), runs(1000)));
  test("where the scanner asks for a column", () => {
    const pieces = [
      "[1] - a",
      '["😀"] - a',
      "{}\t* b",
      "[]",
      "\n",
      "\r\n",
      "\r",
      "\ufeff",
      " ",
      "    - b",
      "      - b",
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
    fc.assert(fc.property(texts, expectSameNodes), runs(1000));
  });
});

test("half a surrogate pair at the end is not completed by a previously parsed text", () => {
  wasm.parse("a: x\ud840\udc00");
  expect(wasm.parse("a: x\ud840")).toEqual(new Engine(instantiateWasm).parse("a: x\ud840"));
});

test("a list may start after a closing bracket", () => {
  expect(loads("[1] - a\n- b")).toEqual([[1], ["a", "b"]]);
});

describe.each([
  ["WebAssembly", instantiateWasm, "RuntimeError"],
  ["JavaScript", instantiateScript, "RangeError"],
])("the memory of the %s engine", (_, instantiate, errorName) => {
  test("does not grow in 10,000 parses, and is given back after a huge text", () => {
    const instances = [];
    const engine = new Engine(() => instances[instances.push(instantiate()) - 1]);
    const texts = [...validCases, ...invalidCases].map(({ text }) => text);
    texts.forEach((text) => engine.parse(text));
    const size = instances[0].memory.buffer.byteLength;
    for (let count = 0; count < 10_000; count++) engine.parse(texts[count % texts.length]);
    expect(instances.map(({ memory }) => memory.buffer.byteLength)).toEqual([size]);

    engine.parse(`a: "${"x".repeat(17e6)}"`);
    engine.parse("a: 1");
    expect(instances).toHaveLength(2);
    expect(instances[1].memory.buffer.byteLength).toBeLessThanOrEqual(size);
  });

  test("throws when it runs out", () => {
    expect(thrownBy(() => instantiate().reserve(2 ** 31 - 2)).name).toBe(errorName);
  });
});

test("the JavaScript engine uses no address past 2 GB", () => {
  expect(thrownBy(() => instantiateScript().reserve(2 ** 30)).name).toBe("RangeError");
});

test("an instance that grew large serves further large texts, and no small one", () => {
  const sizes = [];
  const engine = new Engine(() => {
    const memory = { buffer: new ArrayBuffer(33 * 2 ** 20) };
    const own = [];
    sizes.push(own);
    return { memory, _initialize() {}, reserve: (length) => (own.push(length), 16), parse: () => 0 };
  });
  for (const length of [2e6, 3e6, 1]) engine.parse("x".repeat(length));
  expect(sizes).toEqual([[2e6, 3e6], [1]]);
});

test("running out of memory is an error of ours, and the next call works", () => {
  loads(`a: "${"x".repeat(17e6)}"`, { maxSize: 2e7 }); // so that the next parse needs a new instance
  const { Instance } = WebAssembly;
  const spy = vi.spyOn(WebAssembly, "Instance").mockImplementation(function (...args) {
    const { exports } = new Instance(...args);
    return { exports: { ...exports, reserve: () => exports.reserve(2 ** 31 - 2) } };
  });
  const error = thrownBy(() => loads("a: 1"));
  spy.mockRestore();
  expect(error).toMatchObject({ code: "too-large", cause: expect.any(WebAssembly.RuntimeError) });
  expect(loads("a: 1")).toEqual([{ a: 1 }]);
});
