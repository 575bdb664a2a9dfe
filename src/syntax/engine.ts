import { NodeBuffer, decodeBase64 } from "./base64.js";
import { LOOP_WASM } from "./generated/loop-wasm.js";
import { RUNTIME_WASM } from "./generated/runtime-wasm.js";

/** A node takes four numbers of the array: its kind, start, end, and count of descendants. */
export const enum Field {
  Start = 1,
  End = 2,
  Descendants = 3,
  Count = 4,
}

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  reserve(length: number): number;
  parse(length: number): number;
}

// WebAssembly memory never shrinks, so an instance that grew past this is let go.
const MAX_KEPT_MEMORY = 32 * 2 ** 20;

function writeUtf16(text: string, memory: ArrayBuffer, address: number): void {
  if (NodeBuffer) {
    NodeBuffer.from(memory, address, text.length * 2).write(text, "utf16le");
    return;
  }
  const units = new Uint16Array(memory, address, text.length);
  for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
}

/** One WebAssembly module with the grammar in it, compiled on first use. */
export class Engine {
  readonly #base64: string;
  #module: WebAssembly.Module | undefined;
  #idle: Exports | undefined;

  constructor(base64: string) {
    this.#base64 = base64;
  }

  /** Returns nothing where it hands the text over. Throws `WebAssembly.RuntimeError` when out of memory. */
  parse(text: string): Uint32Array | undefined {
    const wasm = this.#idle ?? this.#instantiate();
    this.#idle = undefined; // so that an instance that traps is never used again
    const address = wasm.reserve(text.length) >>> 0;
    writeUtf16(text, wasm.memory.buffer, address);
    const root = wasm.parse(text.length) >>> 0;
    const memory = wasm.memory.buffer;
    if (memory.byteLength <= MAX_KEPT_MEMORY) this.#idle = wasm;
    if (root === 0) return undefined;
    const nodes = new Uint32Array(memory, root, Math.floor((memory.byteLength - root) / 4));
    return nodes.slice(0, (nodes[Field.Descendants]! + 1) * Field.Count);
  }

  #instantiate(): Exports {
    this.#module ??= new WebAssembly.Module(decodeBase64(this.#base64));
    // The runtime links these for its logs and timeouts, which are off.
    const unused = (): number => 0;
    const wasi = { clock_time_get: unused, fd_close: unused, fd_seek: unused, fd_write: unused };
    const instance = new WebAssembly.Instance(this.#module, { wasi_snapshot_preview1: wasi });
    const wasm = instance.exports as unknown as Exports;
    wasm._initialize();
    return wasm;
  }
}

export const loop = /* @__PURE__ */ new Engine(LOOP_WASM);
export const runtime = /* @__PURE__ */ new Engine(RUNTIME_WASM);
