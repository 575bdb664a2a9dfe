import type { ModCFGError } from "../../errors.js";
import type { Shape } from "../../schema/shape/shape.js";

/** The schema that files are checked against, if they have one. */
export interface SchemaChecker {
  shapeOf(file: string, text: string): Shape | undefined;
  /** `text` is given for ModCFG, and is then valid. */
  check(file: string, text?: string): ModCFGError[];
  /** Whether it reads this file by itself, since that may be of another format. */
  readsItself?(file: string): boolean;
}
