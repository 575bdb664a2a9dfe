// The option `migrate` of a file.
import { fileError } from "../../files/errors.js";
import { isSearchable, leafTexts, maskSecrets, spellingsOf } from "../../schema/secrets/texts.js";
import { collectionsIn, deepCopy } from "../../values/leaves.js";
import { isPlainObject } from "../../values/value.js";
import type { FileOptions, LoadedFile, SourceContext } from "./source.js";

/**
 * Runs the option `migrate` on a copy of a file's data. Returns the new settings that it returned, or else the copy as
 * it changed it.
 */
export function runMigrate(
  { value: stored, parsed }: LoadedFile,
  { migrate }: FileOptions,
  { shape, hasSecrets }: SourceContext,
): unknown {
  const { filename } = parsed.context;
  const data = deepCopy(stored) as Record<string, unknown>;
  const oldParts = collectionsIn(data);
  let result: unknown;
  try {
    result = migrate!(data);
  } catch (cause) {
    // Any value may be a secret, since an older file has other keys than `secrets` names.
    const secrets = hasSecrets ? leafTexts(stored).filter(isSearchable).flatMap(spellingsOf) : [];
    const reason = `migrate has failed on this: ${maskSecrets(String((cause as Error)?.message ?? cause), secrets)}`;
    throw Object.assign(fileError("bad-value", filename, reason), { cause });
  }
  if (result instanceof Promise) throw new TypeError("settings load synchronously, so migrate cannot be asynchronous");

  // The result may be only a part of the data, as from `(data) => (data.db ??= {})`. A part counts as the whole
  // settings only if it is under a key that is no setting, as when an old wrapper is removed.
  const isPart = oldParts.has(result) || collectionsIn(data).has(result);
  const isUnwrapped = Object.entries(data).some(([key, part]) => part === result && !shape.allows([key]));
  if (!isPlainObject(result) || (isPart && !isUnwrapped)) return data;
  // Keep the keys that are about the file itself, which a function that builds new settings would forget.
  const directives = ["$schema", "$include"].filter((key) => key in data).map((key) => [key, data[key]]);
  return { ...Object.fromEntries(directives), ...result };
}
