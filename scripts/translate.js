// Translates the engine from WebAssembly to JavaScript, for the places that forbid WebAssembly.
import { transformSync } from "esbuild";
import { readFileSync } from "node:fs";
import { findWasm2js, run } from "./toolchain.js";

/** The tables as a list of numbers, which compresses to little more than half of their Base64. */
function fillMemory(wasmFile) {
  const { memory } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(wasmFile))).exports;
  const units = new Uint16Array(memory.buffer);
  const [start, end] = [units.findIndex(Boolean), units.findLastIndex(Boolean) + 1];
  return `HEAPU16.set([${units.subarray(start, end)}], ${start});`;
}

/** Returns a module that exports `instantiate`. */
export function translate(wasmFile) {
  const output = `${wasmFile}.js`;
  const flags = ["-O2", "--emscripten", "--enable-bulk-memory", "--enable-sign-ext"];
  run(process.execPath, [findWasm2js(), wasmFile, ...flags, "-o", output]);
  const patches = [
    [/ +var base64ReverseLookup[^]*?^function initActiveSegments[^]*?^}/m, ""],
    [/initActiveSegments\(imports\);/, fillMemory(wasmFile)],
    // The engine traps only when it is out of memory. Here addresses are signed, so that must be at 2 GB.
    [/throw new Error\('abort'\);/, "throw new RangeError('out of memory');"],
    [/var newPages = .*;/, "$& if (newPages >= 32768) wasm2js_trap();"],
  ];
  let code = readFileSync(output, "utf8");
  for (const [pattern, replacement] of patches) {
    if (!pattern.test(code)) throw new Error(`wasm2js no longer writes ${pattern}`);
    code = code.replace(pattern, replacement);
  }
  return transformSync(`export ${code}`, { minify: true, lineLimit: 1000 }).code;
}
