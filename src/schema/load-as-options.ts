import type { Path } from "../errors.js";
import type { ReadOptions } from "../load/loads.js";
import type { UnknownKeys } from "./validate/validate.js";

/** The options of `loadAs`. */
export interface LoadAsOptions extends ReadOptions {
  /** What a key that the schema lacks does. By default it is an error. */
  unknownKeys?: UnknownKeys | undefined;
  /** The JSON Schema of what the schema takes, for a library that cannot tell its keys and types itself. */
  jsonSchema?: object | undefined;
  /** Paths whose values and lines no error shows. A step `*` stands for any key, and `**` for any number of keys. */
  secrets?: readonly (string | Path)[] | undefined;
}
