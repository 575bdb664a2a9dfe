// The steps that saving a change, migrating and writing defaults have in common.
import { mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Path } from "../../errors.js";
import { encodeText } from "../../files/encode.js";
import { withFileErrors } from "../../files/errors.js";
import { withLock } from "../../files/lock.js";
import { writeText } from "../../files/write.js";
import type { ParsedText } from "../../formats/read.js";
import { editParsed, planEditsTo, mapScalars } from "../../formats/write.js";
import { MISSING_REASON } from "../../schema/validate/run.js";
import type { Decoded } from "../../syntax/decode.js";
import { leavesOf } from "../../values/leaves.js";
import { pathKey, pathStartsWith, toPath, type Change } from "../../values/path.js";
import type { PlannedEdit } from "../../diff/plan-edits.js";
import { ConfigError, issuesFromError, throwIssue, issuePath, type Issue } from "../errors.js";
import { readSources } from "../resolve/read-sources.js";
import type { SourceData } from "../resolve/source-data.js";
import type { Setup } from "../resolve/setup.js";
import { Disk } from "../sources/disk.js";
import type { WritableFile } from "../sources/source.js";

/**
 * Creates the file's folder, locks the file, reads all sources again, and runs `action` with that data and the file. A
 * failure is thrown as a `ConfigError`.
 */
export function withLockedFile<T>(setup: Setup, path: string, action: (data: SourceData, file: WritableFile) => T): T {
  try {
    withFileErrors(path, "written", () => mkdirSync(dirname(path), { recursive: true }));
    return withLock(path, () => {
      const data = readSources(setup, new Disk(), true);
      const file = data.writable.findLast((each) => each.path === path);
      if (!file) throw new ConfigError([...data.missingFiles, ...data.issues]);
      return action(data, file);
    });
  } catch (error) {
    throw new ConfigError(issuesFromError(error, setup.secrets.isEmpty, { kind: "file", name: path }));
  }
}

/**
 * Returns the full text and the encoding to write for an edited document, with the file's byte-order mark and `#type:`
 * line put back.
 */
export function fileContents({ loaded: { head, encoding } }: WritableFile, { text }: ParsedText): Decoded {
  return { text: (/^\ufeff?#.*$/.test(head) ? `${head}\n` : head) + text, encoding };
}

/**
 * Writes a settings file, and warns if other programs may no longer read it. If the config has secrets, a new file is
 * readable only by its owner.
 */
export function writeFile(setup: Setup, { path, exists, loaded }: WritableFile, contents: Decoded): void {
  const { format, text, context } = loaded.parsed;
  const risk = exists && format.explainRiskyEdit?.(text, contents.text, context);
  writeText(path, contents, setup.secrets.isEmpty ? 0o666 : 0o600);
  if (risk) setup.warn(`${path}: ${risk}`);
}

/** Reads all sources as if the file had these contents, without writing it. */
export const readSourcesAsIfWritten = (setup: Setup, { path }: WritableFile, contents: Decoded): SourceData =>
  readSources(setup, new Disk(new Map([[resolve(path), Buffer.from(encodeText(contents, path))]])), true);

/** Returns the edits that make the file hold `value`. */
export function planFileEdits({ loaded }: WritableFile, value: unknown): PlannedEdit[] {
  return planEditsTo(
    loaded.parsed,
    mapScalars(value, (scalar) => scalar, [], true),
  );
}

/** Returns the file's document with the edits applied. The file is not written. */
export const applyFileEdits = (file: WritableFile, changes: PlannedEdit[]): ParsedText =>
  changes.reduce(editParsed, file.loaded.parsed);

/** Returns whether saving the result of `migrate` would change the file's text. */
export function needsMigration(file: WritableFile): boolean {
  const { options, loaded } = file;
  return (
    options.migrate !== undefined && applyFileEdits(file, planFileEdits(file, loaded.value)).text !== loaded.parsed.text
  );
}

/**
 * Returns the same file from `next`, the sources as read with its new contents. Throws if those cannot be read, or if
 * `migrate` would change them again.
 */
export function requireEditedFile(next: SourceData, { path }: WritableFile): WritableFile {
  const edited = next.writable.findLast((each) => each.path === path);
  if (!edited) throw new ConfigError(next.issues);
  // Otherwise each start of the program would change the file again.
  if (needsMigration(edited)) throwIssue([], "migrate must leave today's data as it is", { kind: "file", name: path });
  return edited;
}

/**
 * Throws for the issues in `after` that the changes caused: each one in a value that they wrote, and each that `before`
 * lacks, unless a problem that is now fixed had only hidden it.
 */
export function checkNoNewProblems(before: Issue[], after: Issue[], changes: Change[]): void {
  // An item's problem stays the same when the item moves.
  const keyOf = ({ path, reason }: Issue): string => `${path.replace(/\[\d+\]/g, "[]")} ${reason}`;
  const written = changes.filter(({ kind }) => kind !== "delete").flatMap(({ path, value }) => leavesOf(value, path));
  const old = [...before];
  const unknown = after.filter((issue) => {
    const index = old.findIndex((each) => keyOf(each) === keyOf(issue));
    if (index >= 0) old.splice(index, 1);
    return index < 0;
  });
  // One problem can hide another: a schema checks a map as a whole only when its keys are valid, and a union's keys
  // only when it knows the branch.
  const fixedPaths = old.map(issuePath);
  const wasHidden = ({ path: text, reason }: Issue): boolean => {
    const path = toPath(text);
    const isBeside = (other: Path): boolean =>
      reason.startsWith(MISSING_REASON) && other.length > 0 && pathStartsWith(path, other.slice(0, -1));
    return fixedPaths.some(
      (other) => pathKey(other) !== pathKey(path) && (pathStartsWith(other, path) || isBeside(other)),
    );
  };
  const isWritten = (issue: Issue): boolean => written.some(([path]) => pathKey(path) === pathKey(issuePath(issue)));
  const isDeleted = (issue: Issue): boolean =>
    changes.some(({ kind, path }) => kind === "delete" && pathStartsWith(issuePath(issue), path));
  const added = after.filter(
    (issue) => isWritten(issue) || (unknown.includes(issue) && (isDeleted(issue) || !wasHidden(issue))),
  );
  if (added.length > 0) throw new ConfigError(added);
}
