import { NodeBuffer } from "./base64.js";

/**
 * The layout of a node, which takes four numbers of the array: its kind, start, end, and count of descendants. `Count`
 * is the distance from one node to the next.
 */
export const enum Field {
  Start = 1,
  End = 2,
  Descendants = 3,
  Count = 4,
}

/** The exports of engine/exports.c, as WebAssembly or translated to JavaScript. */
export interface Instance {
  memory: { readonly buffer: ArrayBuffer };
  _initialize(): void;
  reserve(length: number): number;
  parse(length: number): number;
}

// An instance's memory never shrinks, so one that grew past this is left to the garbage collector.
const MAX_KEPT_MEMORY = 32 * 2 ** 20;
// A text of at least this length reuses such an instance until it is collected: fresh memory takes as long as parsing.
const LARGE_TEXT = 2 ** 20;

/** Copies a text into an instance's memory at `address`, as UTF-16. */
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
  /** The cached instance. */
  #idle: Instance | undefined;
  /** An instance that outgrew `MAX_KEPT_MEMORY`. */
  #large: WeakRef<Instance> | undefined;

  constructor(instantiate: () => Instance) {
    this.#instantiate = instantiate;
  }

  /**
   * Parses a text, and returns its named nodes in pre-order, laid out as `Field` says. Throws a `RangeError` or
   * WebAssembly's `RuntimeError` when memory runs out.
   */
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

  /**
   * Takes an instance out of the cache, or starts one, for a text of this length. `parse` puts it back only on success,
   * so an instance that traps is never reused.
   */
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
