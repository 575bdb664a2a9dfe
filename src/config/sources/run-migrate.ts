// The option `migrate` of a file.
import { fileError } from "../../files/errors.js";
import { Shape } from "../../schema/shape/shape.js";
import { collectionsIn, copyOf } from "../../values/leaves.js";
import { isPlainObject } from "../../values/value.js";
import type { FileOptions, LoadedFile } from "./source.js";

/** What the caller's function makes of a file's data. */
export function runMigrate({ value: stored, parsed }: LoadedFile, { migrate }: FileOptions, shape: Shape): unknown {
  const { filename } = parsed.context;
  const data = copyOf(stored) as Record<string, unknown>;
  const oldParts = collectionsIn(data);
  let result: unknown;
  try {
    result = migrate!(data);
  } catch (cause) {
    const reason = `migrate has failed on this: ${(cause as Error)?.message ?? String(cause)}`;
    throw Object.assign(fileError("bad-value", filename, reason), { cause });
  }
  if (result instanceof Promise) throw new TypeError("settings load synchronously, so migrate cannot be asynchronous");

  // `(data) => (data.db ??= {})` returns a part too. Only one under a key that is no setting is meant as the whole.
  const isPart = oldParts.has(result) || collectionsIn(data).has(result);
  const isUnwrapped = Object.entries(data).some(([key, part]) => part === result && !shape.allows([key]));
  if (!isPlainObject(result) || (isPart && !isUnwrapped)) return data;
  // These are about the file, and a function that builds new settings does not think of them.
  const directives = ["$schema", "$include"].filter((key) => key in data).map((key) => [key, data[key]]);
  return { ...Object.fromEntries(directives), ...result };
}
