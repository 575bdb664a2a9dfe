import { NodeBuffer } from "./base64.js";

/** A node takes four numbers of the array: its kind, start, end, and count of descendants. */
export const enum Field {
  Start = 1,
  End = 2,
  Descendants = 3,
  Count = 4,
}

/** What engine/exports.c exports, as WebAssembly or translated to JavaScript. */
export interface Instance {
  memory: { readonly buffer: ArrayBuffer };
  _initialize(): void;
  reserve(length: number): number;
  parse(length: number): number;
}

// An instance's memory never shrinks, so one that grew past this is left to the garbage collector.
const MAX_KEPT_MEMORY = 32 * 2 ** 20;
// Until it is collected, a text of this length may use it again: fresh memory takes as long as parsing.
const LARGE_TEXT = 2 ** 20;

function writeUtf16(text: string, memory: ArrayBuffer, address: number): void {
  if (NodeBuffer) {
    NodeBuffer.from(memory, address, text.length * 2).write(text, "utf16le");
    return;
  }
  const units = new Uint16Array(memory, address, text.length);
  for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
}

/** Runs the compiled grammar, which it instantiates on first use. */
export class Engine {
  readonly #instantiate: () => Instance;
  #idle: Instance | undefined;
  #large: WeakRef<Instance> | undefined;

  constructor(instantiate: () => Instance) {
    this.#instantiate = instantiate;
  }

  /** When it is out of memory, it throws a `RangeError` or WebAssembly's `RuntimeError`. */
  parse(text: string): Uint32Array {
    const instance = this.#takeInstance(text.length);
    const address = instance.reserve(text.length) >>> 0;
    writeUtf16(text, instance.memory.buffer, address);
    const root = instance.parse(text.length) >>> 0;
    const memory = instance.memory.buffer;
    if (memory.byteLength <= MAX_KEPT_MEMORY) this.#idle = instance;
    else if (typeof WeakRef === "function") this.#large = new WeakRef(instance);
    const nodes = new Uint32Array(memory, root, Math.floor((memory.byteLength - root) / 4));
    return nodes.slice(0, (nodes[Field.Descendants]! + 1) * Field.Count);
  }

  /** It is no longer kept, so that an instance that traps is never used again. */
  #takeInstance(length: number): Instance {
    const large = length >= LARGE_TEXT ? this.#large?.deref() : undefined;
    const instance = large ?? this.#idle ?? this.#startInstance();
    if (large) this.#large = undefined;
    else this.#idle = undefined;
    return instance;
  }

  #startInstance(): Instance {
    const instance = this.#instantiate();
    instance._initialize();
    return instance;
  }
}
