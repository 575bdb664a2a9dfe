import type { Path } from "../../errors.js";
import type { Format } from "../../formats/format.js";
import type { ValidationRules } from "../../schema/validate/validate.js";
import type { KnownSecrets } from "./known-secrets.js";
import type { ProviderAnswers } from "./provider-answers.js";
import type { ProvidedValues } from "../save/provided-values.js";
import type { ConfigOptions } from "../types.js";
import { Secrets } from "../../schema/secrets/secrets.js";

/** Everything that decides how a config's settings are read: its options, schemas, formats and secrets. */
export interface Setup extends ValidationRules {
  options: ConfigOptions;
  formats: readonly Format[];
  secrets: Secrets;
  knownSecrets: KnownSecrets;
  providedValues: ProvidedValues;
  answers: ProviderAnswers;
  warn(message: string): void;
}

/** Returns the variables and flags that would set a key, such as `["APP_PORT", "--port"]`. */
export function variablesAndFlagsFor({ options: { sources = [] } }: Setup, path: Path): string[] {
  return [...new Set(sources.flatMap((source) => source.spell?.(path) ?? []))];
}
