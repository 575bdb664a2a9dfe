// What each platform's file gives the core: an engine and Temporal. test/places runs them in the real runtimes.
import { Temporal as Polyfill } from "temporal-polyfill";
import { expect, test, vi } from "vitest";
import * as eager from "../../src/platform/eager.js";
import * as lazy from "../../src/platform/lazy.js";
import * as plain from "../../src/platform/plain.js";

const usesWasm = ({ instantiate }) => instantiate().memory instanceof WebAssembly.Memory;

let copies = 0;

/** Evaluates a platform's file again, as at the start of a program. */
const importAnew = (name) => import(/* @vite-ignore */ `../../src/platform/${name}.ts?copy=${copies++}`);

async function withGlobal(name, value, action) {
  vi.stubGlobal(name, value);
  try {
    return await action();
  } finally {
    vi.unstubAllGlobals();
  }
}

test("a server gets the WebAssembly engine, and a browser the JavaScript one", () => {
  expect([eager, lazy, plain].map(usesWasm)).toEqual([true, true, false]);
});

test.each([
  ["eager", eager],
  ["lazy", lazy],
])("the %s platform falls back to the JavaScript engine where WebAssembly is missing", async (_, platform) => {
  const instance = await withGlobal("WebAssembly", undefined, platform.instantiate);
  expect(instance.memory).not.toBeInstanceOf(WebAssembly.Memory);
  expect(instance.parse).toBeTypeOf("function");
});

test("WebAssembly is compiled once, and each instance has a memory of its own", async () => {
  const { instantiateWasm } = await importAnew("wasm");
  const Module = vi.fn(function (bytes) {
    return new wasm.Module(bytes);
  });
  const wasm = WebAssembly;
  const [first, second] = await withGlobal("WebAssembly", { Module, Instance: wasm.Instance }, () => [
    instantiateWasm(),
    instantiateWasm(),
  ]);
  expect(Module).toHaveBeenCalledOnce();
  expect(first.memory).not.toBe(second.memory);
});

test("a runtime without Temporal gets every member of the polyfill", async () => {
  const { Temporal } = await withGlobal("Temporal", undefined, () => importAnew("lazy"));
  expect(Object.getOwnPropertyNames(Temporal).toSorted()).toEqual(Object.getOwnPropertyNames(Polyfill).toSorted());
  expect(String(Temporal)).toBe("[object Temporal]");
  expect(String(Temporal.PlainDate.from("2024-02-28").add({ days: 1 }))).toBe("2024-02-29");
});

test("a runtime's own Temporal is used as it is", async () => {
  const own = {};
  expect((await withGlobal("Temporal", own, () => importAnew("lazy"))).Temporal).toBe(own);
});
