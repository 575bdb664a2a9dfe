import type { ModCFGError } from "../../errors.js";
import type { Shape } from "../../schema/shape/shape.js";

/** Checks files against their schema, for `modcfg check`. */
export interface SchemaChecker {
  /** Returns the shape of a file's schema, or `undefined` if it has none. */
  shapeOf(file: string, text: string): Shape | undefined;
  /** Returns a file's errors and warnings under its schema. `text` is given for ModCFG, and is then valid. */
  check(file: string, text?: string): ModCFGError[];
  /** Returns whether `check` reads this file by itself, since it may be of another format. */
  readsItself?(file: string): boolean;
}
