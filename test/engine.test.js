import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { loads } from "../src/index.js";
import { Engine, loop, runtime } from "../src/syntax/engine.js";
import { LOOP_WASM } from "../src/syntax/generated/loop-wasm.js";
import { RUNTIME_WASM } from "../src/syntax/generated/runtime-wasm.js";
import { formatCases, invalidCases, thrownBy, validCases } from "./support/cases.js";
import { mutatedTexts, validTexts } from "./support/mutations.js";
import { runs } from "./support/values.js";

describe("the loop gives the runtime's nodes", () => {
  const expectServed = (text) => {
    expect(loop.parse(text), text).toEqual(runtime.parse(text));
  };
  const expectServedOrHandedOver = (text) => {
    if (loop.parse(text)) expectServed(text);
  };

  test("and serves every valid conformance case", () =>
    [...validCases, ...formatCases].forEach(({ text }) => expectServed(text)));
  test("and serves generated documents", () => fc.assert(fc.property(validTexts, expectServed), runs(500)));
  test("for invalid cases", () => invalidCases.forEach(({ text }) => expectServedOrHandedOver(text)));
  test("for mutated documents", () => fc.assert(fc.property(mutatedTexts(6), expectServedOrHandedOver), runs(1500)));
});

test("half a surrogate pair at the end is not completed by the text before", () => {
  runtime.parse("a: x\ud840\udc00");
  expect(runtime.parse("a: x\ud840")).toEqual(loop.parse("a: x\ud840"));
});

test("what the loop hands over, the runtime reads", () => {
  const text = "[1] - a\n- b";
  expect(loop.parse(text)).toBeUndefined();
  expect(loads(text)).toEqual([[1], ["a", "b"]]);
});

/** Collects the instances that are made from now on. */
function watchInstances(replaceExports = (exports) => exports) {
  const instances = [];
  const { Instance } = WebAssembly;
  const spy = vi.spyOn(WebAssembly, "Instance").mockImplementation(function (...args) {
    instances.push({ exports: replaceExports(new Instance(...args).exports) });
    return instances.at(-1);
  });
  return { instances, stop: () => spy.mockRestore() };
}

describe.each([
  ["loop", LOOP_WASM],
  ["runtime", RUNTIME_WASM],
])("the memory of the %s", (_, wasm) => {
  test("does not grow in 10,000 parses, and is given back after a huge text", () => {
    const { instances, stop } = watchInstances();
    const engine = new Engine(wasm);
    const texts = [...validCases, ...invalidCases].map(({ text }) => text);
    texts.forEach((text) => engine.parse(text));
    const size = instances[0].exports.memory.buffer.byteLength;
    for (let count = 0; count < 10_000; count++) engine.parse(texts[count % texts.length]);
    expect(instances.map(({ exports }) => exports.memory.buffer.byteLength)).toEqual([size]);

    engine.parse(`a: "${"x".repeat(17e6)}"`);
    engine.parse("a: 1");
    stop();
    expect(instances).toHaveLength(2);
    expect(instances[1].exports.memory.buffer.byteLength).toBeLessThanOrEqual(size);
  });
});

test("running out of memory is an error of ours, and the next call works", () => {
  loop.parse(`a: "${"x".repeat(17e6)}"`); // so that the next parse needs a new instance
  const { stop } = watchInstances((exports) => ({ ...exports, reserve: () => exports.reserve(2 ** 31 - 2) }));
  const error = thrownBy(() => loads("a: 1"));
  stop();
  expect(error).toMatchObject({ code: "too-large", cause: expect.any(WebAssembly.RuntimeError) });
  expect(loads("a: 1")).toEqual([{ a: 1 }]);
});
