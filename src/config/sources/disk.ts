// All that one load reads from the disk, remembered so that a later change shows.
import { readdirSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { accessing, fileError } from "../../files/errors.js";
import { readBytes } from "../../files/read.js";

// Ends includes that multiply without forming a cycle.
const MAX_READS = 100_000;
// Within the coarsest file system's tick, a file can change again without a new time.
const TIMESTAMP_RESOLUTION_MS = 2000;

export type EntryKind = "file" | "folder" | "other" | undefined;

function statSignature(path: string): { signature: string; isRecent: boolean } {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return {
      signature: `${ino} ${size} ${mtimeMs} ${ctimeMs}`,
      isRecent: Date.now() - ctimeMs < TIMESTAMP_RESOLUTION_MS,
    };
  } catch (error) {
    return { signature: String((error as NodeJS.ErrnoException).code), isRecent: false };
  }
}

function kindOf(path: string): EntryKind {
  const stats = accessing(path, "read", () => statSync(path, { throwIfNoEntry: false }));
  return stats && (stats.isDirectory() ? "folder" : stats.isFile() ? "file" : "other");
}

const listFolder = (path: string): string[] => accessing(path, "read", () => readdirSync(path)).toSorted();

function serializeOutcome(look: () => unknown): string {
  try {
    const seen = look();
    return seen instanceof Buffer ? seen.toString("latin1") : (JSON.stringify(seen) ?? "missing");
  } catch (error) {
    return String(error);
  }
}

interface Observation {
  path: string;
  look(path: string): unknown;
  outcome: string;
  signature: string;
  isRecent: boolean;
}

export class Disk {
  readonly #observations = new Map<string, Observation>();
  readonly #pending: ReadonlyMap<string, Buffer>;
  #reads = 0;

  /** `pending` holds files that are about to be written, by their absolute paths. */
  constructor(pending: ReadonlyMap<string, Buffer> = new Map()) {
    this.#pending = pending;
  }

  kind(path: string): EntryKind {
    const kind = this.#observe("kind", path, kindOf);
    return this.#pending.has(resolve(path)) ? "file" : kind;
  }

  list(path: string): string[] {
    return this.#observe("list", path, listFolder);
  }

  read(path: string): Buffer {
    if (++this.#reads > MAX_READS) {
      throw fileError("too-large", path, `the settings come from more than ${MAX_READS} files`);
    }
    const pending = this.#pending.get(resolve(path));
    // A pipe can be read only once.
    if (!pending) return kindOf(path) === "other" ? readBytes(path) : this.#observe("read", path, readBytes);
    this.#observations.set(`read ${path}`, {
      path: resolve(path),
      look: readBytes,
      outcome: pending.toString("latin1"),
      signature: "",
      isRecent: true,
    });
    return pending;
  }

  /** Text that is empty while all is as it was read, and that stays the same while the changes do. */
  changes(): string {
    let changes = "";
    for (const observation of this.#observations.values()) {
      const now = statSignature(observation.path);
      if (now.signature === observation.signature && !observation.isRecent) continue;
      if (serializeOutcome(() => observation.look(observation.path)) === observation.outcome)
        Object.assign(observation, now);
      else changes += `${observation.path} ${now.signature}\n`;
    }
    return changes;
  }

  /** A file that is empty here, and was not in `before`. */
  emptiedSince(before: Disk): string | undefined {
    return [...this.#observations]
      .find(([key, { outcome }]) => outcome === "" && before.#observations.get(key)?.outcome)?.[0]
      .slice("read ".length);
  }

  #observe<T>(what: string, path: string, look: (path: string) => T): T {
    // The signature comes first, so that a change during the look is not missed.
    const observation = { path: resolve(path), look, outcome: "", ...statSignature(path) };
    this.#observations.set(`${what} ${path}`, observation);
    try {
      const seen = look(path);
      observation.outcome = serializeOutcome(() => seen);
      return seen;
    } catch (error) {
      observation.outcome = serializeOutcome(() => look(observation.path));
      throw error;
    }
  }
}
