// File access for one load. It records all that it sees, so that a later change can be detected.
import { readdirSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { withFileErrors, fileError } from "../../files/errors.js";
import { readBytes } from "../../files/read.js";

// This limit ends includes that multiply without forming a cycle.
const MAX_READS = 100_000;
// The coarsest timestamps of any file system. Within this time, a file can change again and keep its timestamp.
const TIMESTAMP_RESOLUTION_MS = 2000;

/** What is at a path: `"other"` for a pipe or a device, and `undefined` if the path does not exist. */
export type EntryKind = "file" | "folder" | "other" | undefined;

/**
 * Returns a text of a path's inode, size and times, or of its error code, which changes when the file does. `isRecent`
 * tells that the file changed too recently for an equal signature to prove anything.
 */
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
  const stats = withFileErrors(path, "read", () => statSync(path, { throwIfNoEntry: false }));
  return stats && (stats.isDirectory() ? "folder" : stats.isFile() ? "file" : "other");
}

/** Returns the names in a folder, sorted. */
const listFolder = (path: string): string[] => withFileErrors(path, "read", () => readdirSync(path)).toSorted();

/** Runs a file operation, and returns its result or its error as text that can be compared. */
function serializeOutcome(look: () => unknown): string {
  try {
    const seen = look();
    return seen instanceof Buffer ? seen.toString("latin1") : (JSON.stringify(seen) ?? "missing");
  } catch (error) {
    return String(error);
  }
}

/** One file operation of a load, with what it gave. */
interface Observation {
  path: string;
  /** Repeats the operation. */
  look(path: string): unknown;
  outcome: string;
  signature: string;
  isRecent: boolean;
}

/** Reads files and folders, and can tell later whether any of them has changed. */
export class Disk {
  readonly #observations = new Map<string, Observation>();
  readonly #pending: ReadonlyMap<string, Buffer>;
  #reads = 0;

  /** Takes `pending` contents by absolute path, which are read in place of the files, to try a save before writing. */
  constructor(pending: ReadonlyMap<string, Buffer> = new Map()) {
    this.#pending = pending;
  }

  /** Returns whether a path is a file, a folder or something else, or `undefined` if it does not exist. */
  kind(path: string): EntryKind {
    const kind = this.#observe("kind", path, kindOf);
    return this.#pending.has(resolve(path)) ? "file" : kind;
  }

  /** Returns the sorted names in a folder. */
  list(path: string): string[] {
    return this.#observe("list", path, listFolder);
  }

  /** Returns a file's bytes, or its pending contents. */
  read(path: string): Buffer {
    if (++this.#reads > MAX_READS) {
      throw fileError("too-large", path, `the settings come from more than ${MAX_READS} files`);
    }
    const pending = this.#pending.get(resolve(path));
    // A pipe is not recorded, since it can be read only once.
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

  /**
   * Returns a line for each path that has changed since it was read, or "" if none has. Two calls return the same text
   * unless one of those files changed again between them.
   */
  changes(): string {
    let changes = "";
    for (const observation of this.#observations.values()) {
      const now = statSignature(observation.path);
      if (now.signature === observation.signature && !observation.isRecent) continue;
      if (serializeOutcome(() => observation.look(observation.path)) === observation.outcome) {
        Object.assign(observation, now);
      } else changes += `${observation.path} ${now.signature}\n`;
    }
    return changes;
  }

  /** Returns the path of a file that is empty here and had contents in `before`, or `undefined`. */
  emptiedSince(before: Disk): string | undefined {
    return [...this.#observations]
      .find(([key, { outcome }]) => outcome === "" && before.#observations.get(key)?.outcome)?.[0]
      .slice("read ".length);
  }

  /** Runs the operation `look` on a path, records its result or error for `changes`, and returns or throws that. */
  #observe<T>(what: string, path: string, look: (path: string) => T): T {
    // The signature is taken first, so that a change during the operation is not missed.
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
