// What saving a change and writing defaults have in common.
import { mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { accessing } from "../../files/errors.js";
import { withLock } from "../../files/lock.js";
import { encode, writeText } from "../../files/write.js";
import type { Parsed } from "../../formats/read.js";
import type { Decoded } from "../../syntax/decode.js";
import { ConfigError, issuesOf } from "../errors.js";
import { readSources, type SourceData } from "../resolve/read-sources.js";
import type { Setup } from "../resolve/setup.js";
import { Disk } from "../sources/disk.js";
import type { WritableFile } from "../sources/source.js";

/** Runs `action` under the file's lock, with what the sources say by then. */
export function underLock<T>(setup: Setup, path: string, action: (data: SourceData, file: WritableFile) => T): T {
  try {
    accessing(path, "written", () => mkdirSync(dirname(path), { recursive: true }));
    return withLock(path, () => {
      const data = readSources(setup, new Disk(), true);
      const file = data.writable.findLast((each) => each.path === path);
      if (!file) throw new ConfigError(data.issues);
      return action(data, file);
    });
  } catch (error) {
    throw new ConfigError(issuesOf(error, setup.secrets.areNone, { kind: "file", name: path }));
  }
}

export function contentsOf({ loaded: { head, encoding } }: WritableFile, { text }: Parsed): Decoded {
  return { text: (/^\ufeff?#.*$/.test(head) ? `${head}\n` : head) + text, encoding };
}

export const writeFile = (setup: Setup, { path }: WritableFile, contents: Decoded): void =>
  writeText(path, contents, setup.secrets.areNone ? 0o666 : 0o600);

export const readAsIf = (setup: Setup, { path }: WritableFile, contents: Decoded): SourceData =>
  readSources(setup, new Disk(new Map([[resolve(path), Buffer.from(encode(contents, path))]])), true);
