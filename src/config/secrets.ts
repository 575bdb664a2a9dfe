import type { Path } from "../errors.js";
import { leavesOf } from "../formats/shared.js";
import { toPath } from "../values/path.js";
import { isContainer, mapLeaves } from "./layer.js";
import { firstReading } from "./schema/validate.js";
import { plainCopy } from "./snapshot.js";

export const MASK = "***";

/** Paths whose values are never shown. A step `*` stands for any. */
export class Secrets {
  readonly #patterns: Path[];

  constructor(patterns: readonly (string | Path)[] = []) {
    this.#patterns = patterns.map((pattern) =>
      toPath(typeof pattern === "string" ? pattern.replaceAll("[*]", ".*") : pattern),
    );
  }

  get areNone(): boolean {
    return this.#patterns.length === 0;
  }

  /** Those that lead to a path, through it, or on from it. */
  #along(path: Path): Path[] {
    return this.#patterns.filter((pattern) =>
      pattern.every((step, index) => index >= path.length || step === "*" || String(step) === String(path[index])),
    );
  }

  mask(value: unknown, path: Path): unknown {
    if (value === undefined || this.#along(path).length === 0) return value;
    // An object that a transform made, and that does not show its parts, may hold a secret anywhere.
    const isSecret = (leaf: unknown, at: Path): boolean =>
      this.#along(at).some((pattern) => pattern.length <= at.length || (typeof leaf === "object" && leaf !== null));
    return mapLeaves(plainCopy(value), (leaf, at) => (isSecret(leaf, at) ? MASK : leaf), path);
  }

  /** A schema's message without the value that it refused. */
  scrub(message: string, value: unknown, path: Path): string {
    if (this.#along(path).length === 0) return message;
    const leaves = isContainer(value) ? leavesOf(value).map(([, leaf]) => leaf) : [value];
    const texts = leaves
      .map((leaf) => String(firstReading(leaf)))
      .flatMap((text) => [text, JSON.stringify(text).slice(1, -1)]);
    const brief = message.replace(/(:|,| but)? \(?(received|was) [^]*/i, "");
    return texts.filter(Boolean).reduce((scrubbed, text) => scrubbed.replaceAll(text, MASK), brief);
  }
}
