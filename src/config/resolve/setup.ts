import type { Path } from "../../errors.js";
import type { Format } from "../../formats/format.js";
import type { Rules } from "../../schema/validate/validate.js";
import type { ProviderAnswers } from "./provider-answers.js";
import type { ConfigOptions } from "../types.js";
import { Secrets } from "../../schema/secrets/secrets.js";

/** All that decides how settings are read. */
export interface Setup extends Rules {
  options: ConfigOptions;
  formats: readonly Format[];
  secrets: Secrets;
  answers: ProviderAnswers;
  warn(message: string): void;
}

/** The variables and flags that would set a key. */
export function variablesAndFlagsFor({ options: { sources = [] } }: Setup, path: Path): string[] {
  return [...new Set(sources.flatMap((source) => source.spell?.(path) ?? []))];
}
