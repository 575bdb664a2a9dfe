import type { Range } from "../../text/splice.js";

export interface IniHeader extends Range {
  header: string;
}

export interface IniPair extends Range {
  /** With its `[]`, if it has them. */
  key: string;
  value: string | true;
  /** A key without a value has it at its end. */
  valueStart: number;
  isQuoted: boolean;
  /** For a value that is continued by indentation: each of its lines, without its margin and its comment. Lines that a backslash joins are one. */
  lines?: Range[];
}

export type IniStatement = IniHeader | IniPair;
