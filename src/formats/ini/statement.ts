import type { Place } from "../format.js";
import type { Range } from "../../text/splice.js";

/** A section's header. */
export interface IniHeader extends Range {
  /** The text between the brackets. */
  header: string;
}

/** A key and its value. A key without a value has the value `true`. */
export interface IniPair extends Range {
  /** The key, with its `[]` if it has them. */
  key: string;
  value: string | true;
  /** The offset of the value, or of the key's end if there is no value. */
  valueStart: number;
  isQuoted: boolean;
  /**
   * The lines of a value that is continued by indentation, each without its margin and its comment. Lines that a
   * backslash joins count as one.
   */
  lines?: Range[];
}

export type IniStatement = IniHeader | IniPair;

/** The place of a header or a pair. */
export interface IniPlace extends Place {
  /** The pair, or `undefined` for a header. */
  pair?: IniPair;
}
