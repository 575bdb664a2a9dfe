import type { ReadOptions } from "../load/loads.js";

/** The options of `loads` that apply to an imported file. */
export type ImportOptions = Omit<ReadOptions, "filename">;

/** The options of a bundler's plugin. */
export interface PluginOptions extends ImportOptions {
  /**
   * The module that exports each of `enums` under its name: a package, or a path from the working directory.
   * Without it, members of `defineEnum` are equal copies, which `===` does not match. Declarations agree with those
   * of `modcfg types` only if this is the module of its `--enums`.
   */
  enumsFrom?: string | undefined;
  /** Whether to keep a declaration with the exact types beside each imported file, as `modcfg types` does. */
  types?: boolean | undefined;
}
