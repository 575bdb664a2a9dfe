import type { Path } from "../../errors.js";
import { firstReading } from "../../schema/text.js";
import { leavesOf, mapLeaves } from "../../values/leaves.js";
import { toPath } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import { plainCopy } from "../snapshot.js";

const MASK = "***";
// Shorter text turns up elsewhere by chance.
const SHORTEST_SEARCHED = 4;

const without = (text: string, secrets: string[]): string =>
  secrets.reduce((masked, secret) => masked.replaceAll(secret, MASK), text);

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

  covers(path: Path): boolean {
    return this.#along(path).some((pattern) => pattern.length <= path.length);
  }

  /** A secret of `merged`, all that the sources gave, is also masked where a placeholder or a transform has put it. */
  mask(value: unknown, path: Path, merged: unknown = {}): unknown {
    if (value === undefined || this.areNone) return value;
    const texts = leavesOf(merged).flatMap(([at, leaf]) => (this.covers(at) ? String(firstReading(leaf)) : []));
    const maskLeaf = (leaf: unknown, at: Path): unknown => {
      // An object that a transform made, and that does not show its parts, may hold a secret anywhere.
      if (this.covers(at) || (typeof leaf === "object" && leaf !== null && this.#along(at).length > 0)) return MASK;
      return typeof leaf === "string"
        ? without(
            leaf,
            texts.filter((text) => text.length >= SHORTEST_SEARCHED),
          )
        : leaf;
    };
    return mapLeaves(plainCopy(value), maskLeaf, path);
  }

  /** A schema's message without the value that it refused. */
  scrub(message: string, value: unknown, path: Path, isFreeText: boolean): string {
    if (this.#along(path).length === 0) return message;
    if (isFreeText) return "a converter of the schema has failed on this";
    const leaves = isCollection(value) ? leavesOf(value).map(([, leaf]) => leaf) : [value];
    const texts = leaves
      .map((leaf) => String(firstReading(leaf)))
      .flatMap((text) => [text, JSON.stringify(text).slice(1, -1)]);
    const brief = message.replace(/(:|,| but)? \(?(received|was) [^]*/i, "");
    return without(brief, texts.filter(Boolean));
  }
}
