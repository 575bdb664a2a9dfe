import { decodeBase64 } from "../syntax/base64.js";
import type { Instance } from "../syntax/engine.js";
import { LOOP_WASM } from "../syntax/generated/loop-wasm.js";

let compiled: WebAssembly.Module | undefined;

/**
 * Creates a WebAssembly instance of the parser. Returns `undefined` where WebAssembly is missing or forbidden, as under
 * `node --jitless`.
 */
export function instantiateWasm(): Instance | undefined {
  try {
    compiled ??= new WebAssembly.Module(decodeBase64(LOOP_WASM));
    return new WebAssembly.Instance(compiled).exports as unknown as Instance;
  } catch {
    return undefined;
  }
}
