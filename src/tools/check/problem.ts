import type { Mismatch } from "../../schema/json/mismatch.js";
import type { Problem } from "../../syntax/problem.js";
import type { Splice } from "../../text/splice.js";

/** The splice that `--fix` makes. */
export interface Fix extends Splice {
  /** Whether it is right only for a finished file, so that it must not run on save. */
  isUnsafe?: boolean;
}

/** A problem as `check` and the language server list it. */
export interface CheckProblem extends Problem {
  /** The correction of a problem that has one sensible meaning. */
  fix?: Fix | undefined;
  /** The way in which the value breaks the file's schema, if that is the problem. */
  mismatch?: Mismatch;
}
