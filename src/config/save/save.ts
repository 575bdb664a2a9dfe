// Saves a change of the settings to the writable file.
//
// 1. The file is locked and all sources are read again, so that no other process's change is lost.
// 2. The program changes a draft: a copy of the resolved value, such as `{ pw: "abc", n: 1 }`.
// 3. That change is repeated on the file's source value, such as `{ pw: "${pw}", n: 1 }` (`source-values.ts`).
// 4. Each difference becomes an edit of the file's text.
// 5. The settings are resolved as if the file were written. If that adds no problem, it is written.
//
// A value that the program only copies from a variable, a flag, a provider or a placeholder stays out of the file.
// One that it computes from such a value is written. A change that cannot take effect gets a warning or an error.
import type { Path } from "../../errors.js";
import { defaultAt } from "../../schema/shape/defaults.js";
import { firstReading } from "../../schema/validate/text.js";
import { escapeInvisible, isWord, quoteForMessage } from "../../text/characters.js";
import { changesBetween } from "../../diff/changes.js";
import { EnumRef } from "../../values/enum.js";
import { valuesEqual } from "../../values/equal.js";
import { leavesOf, mapLeaves } from "../../values/leaves.js";
import { pathStartsWith, valueAt, writePath, type Change } from "../../values/path.js";
import type { PlannedEdit } from "../../diff/plan-edits.js";
import { ConfigError, describeOrigin, throwIssue, issuePath, type Issue } from "../errors.js";
import { layersAt, type Layer } from "../layer.js";
import type { SourceData } from "../resolve/source-data.js";
import { resolveLayers, type Resolved } from "../resolve/resolve.js";
import type { Setup } from "../resolve/setup.js";
import { plainCopy } from "../snapshot.js";
import type { WritableFile } from "../sources/source.js";
import {
  planFileEdits,
  checkNoNewProblems,
  fileContents,
  requireEditedFile,
  readSourcesAsIfWritten,
  withLockedFile,
  applyFileEdits,
  writeFile,
} from "./edit-file.js";
import { findProvidedValues } from "./derived-values.js";
import { InstanceTracker } from "./instances.js";
import { SourceValues } from "./source-values.js";

/** Returns a path as text for a message, with `***` for the keys of a secret record. */
const writeMaskedPath = ({ secrets, shape }: Setup, path: Path): string => writePath(secrets.maskPath(path, shape));

/**
 * Returns the issues that the changed values would have if the file overrode all other sources. A higher layer could
 * hide a bad value, which would stop the program once that layer is gone.
 */
function issuesWithFileOnTop(setup: Setup, data: SourceData, file: WritableFile, changes: Change[]): Issue[] {
  // The layers are copied, since one that is listed twice ranks by its first place when an issue gets its origin.
  const onTop = file.layers.map((layer) => ({ ...layer }));
  const { issues } = resolveLayers(setup, data, onTop);
  return issues.filter((issue) => changes.some(({ path }) => pathStartsWith(issuePath(issue), path)));
}

/**
 * Rewrites an edit that replaces a reference with the name of a choice, so that it writes a reference again: `:info`
 * becomes `:debug`, and not `"debug"`. Returns any other edit as it is.
 */
function keepReferenceStyle({ shape }: Setup, file: WritableFile, change: PlannedEdit): PlannedEdit {
  if (change.kind !== "set") return change;
  const { path, value } = change;
  const isReference = valueAt(file.loaded.value, path) instanceof EnumRef;
  const isNamed = typeof value === "string" && isWord(value) && shape.at(path).choiceNamed(value)?.value === value;
  return isReference && isNamed ? { ...change, value: new EnumRef(value) } : change;
}

/** Warns of each deleted key that still has a value from another source, or from its section's default. */
function warnOfUndeleted(setup: Setup, after: Resolved, wanted: Change[]): void {
  for (const { kind, path } of wanted) {
    if (kind !== "delete" || !path.every((step) => typeof step === "string")) continue;
    const origin = valueAt(after.merged, path) === undefined ? undefined : layersAt(after, path)[0]?.originOf(path);
    const isInSectionDefault =
      setup.shape.at(path).default === undefined &&
      valueAt(after.value, path) !== undefined &&
      defaultAt(setup.shape, path) !== undefined;
    const source = origin ? describeOrigin(origin) : isInSectionDefault ? "its section's default" : undefined;
    if (source) setup.warn(`${writeMaskedPath(setup, path)} is not deleted: it still has a value from ${source}`);
  }
}

/** Warns of each assigned value that was not written because a provider gives it, or gave it earlier. */
function warnOfSkippedValues(setup: Setup, { skipped }: SourceValues): void {
  for (const { path, origin, isCurrent } of skipped) {
    const giver = origin.kind === "provider" ? describeOrigin(origin) : "a provider's parameter";
    setup.warn(
      `${writeMaskedPath(setup, path)} is not saved, since it is the value that ${giver} ${isCurrent ? "gives" : "gave earlier"}`,
    );
  }
}

/**
 * Warns of each saved list that reads back as a string. In INI, only a schema makes a list of commas, of indented
 * lines, or of a key that occurs once.
 */
function warnOfListsAsText(
  setup: Setup,
  after: Resolved,
  file: WritableFile,
  written: unknown,
  changes: Change[],
): void {
  const isText = (path: Path): boolean =>
    Array.isArray(valueAt(written, path)) &&
    !Array.isArray(valueAt(file.loaded.value, path)) &&
    typeof valueAt(after.value, path) === "string";
  const lists = changes.flatMap(({ path }) => [path, path.slice(0, -1)]).filter(isText);
  for (const name of new Set(lists.map((path) => writeMaskedPath(setup, path)))) {
    setup.warn(`the list ${name} is saved in the file's own form, which reads as a string; give it a list's schema`);
  }
}

/**
 * Logs that a setting was saved, as a warning if the program changed it and another source overrides it. A save also
 * writes values that the program left alone, when it copies a list or a record into the file.
 */
function logSaved(
  setup: Setup,
  resolved: Resolved,
  file: WritableFile,
  path: Path,
  isChanged: (path: Path) => boolean,
): void {
  const { logger } = setup.options;
  const saved = `saved ${writeMaskedPath(setup, path)} to ${quoteForMessage(file.path)}`;
  const [layer] = layersAt(resolved, path);
  const origin = layer?.originOf(path);
  // A layer that sets a whole list overrides any change of it.
  const listDepth = path.findIndex((step, depth) => typeof step === "number" && depth >= (layer?.path.length ?? 0));
  const isOverridden =
    origin &&
    origin.name !== file.path &&
    valueAt(file.loaded.value, path) !== undefined &&
    isChanged(listDepth < 0 ? path : path.slice(0, listDepth));
  if (isOverridden) logger?.warn?.(escapeInvisible(`${saved}, but it is overridden by ${describeOrigin(origin)}`));
  else logger?.info?.(saved);
}

/**
 * Saves a change to the last writable file, under its lock, and returns the new source data and settings. `change` gets
 * a draft of the newest settings, and returns a path and its new value. Throws if the change adds a problem. Earlier
 * problems may stay, so that a file can be repaired step by step.
 */
export function save(
  setup: Setup,
  { writable, missingFiles, issues }: SourceData,
  overrides: Layer[],
  change: (draft: unknown) => [Path, unknown],
): [SourceData, Resolved] {
  const target = writable.findLast(({ options }) => options.writable);
  const unread = [...(target ? [] : missingFiles), ...issues];
  if (unread.length > 0) throw new ConfigError(unread);
  if (!target) throwIssue([], "there is nowhere to save: give a file the option writable");
  return withLockedFile(setup, target.path, (data, file) => {
    if (data.issues.length > 0) throw new ConfigError(data.issues);
    const before = resolveLayers(setup, data, overrides);
    setup.providedValues.add(findProvidedValues(data, before));
    const sourceValues = new SourceValues(setup, before, file);
    const draft = sourceValues.createDraft();
    const instances = new InstanceTracker(draft, before, setup.shape);
    const [path, value] = change(draft);
    const lost = instances.reconcile(value);
    for (const each of lost) {
      setup.warn(
        `${writeMaskedPath(setup, each)} is not saved: the schema has made this object, so assign what the schema takes instead`,
      );
    }
    const old = plainCopy(before.value);
    const wanted: Change[] =
      value === undefined ? [{ kind: "delete", path }] : changesBetween(valueAt(old, path), value, path);
    const written = mapLeaves(sourceValues.withValue(file.loaded.value, path, value), firstReading);
    const edits = planFileEdits(file, written).map((each) => keepReferenceStyle(setup, file, each));
    warnOfSkippedValues(setup, sourceValues);
    if (edits.length === 0) {
      warnOfUndeleted(setup, before, wanted);
      // Resolve again, since the change may have altered an instance that `before` shares with the draft.
      return [data, resolveLayers(setup, data, overrides)];
    }

    const contents = fileContents(file, applyFileEdits(file, edits));
    // The edits as changes, each with its path in the new text.
    const changes = edits.flatMap((each) =>
      each.kind === "reorder" ? [] : { ...each, path: each.kind === "delete" ? each.path : each.from },
    );
    const next = readSourcesAsIfWritten(setup, file, contents);
    const edited = requireEditedFile(next, file);
    const after = resolveLayers(setup, next, overrides);
    checkNoNewProblems(before.issues, after.issues, changes);
    checkNoNewProblems(before.issues, issuesWithFileOnTop(setup, next, edited, changes), changes);
    writeFile(setup, file, contents);
    const isChanged = (at: Path): boolean =>
      pathStartsWith(path, at) ||
      (pathStartsWith(at, path) && !valuesEqual(valueAt(old, at), valueAt(value, at.slice(path.length))));
    for (const [leaf] of changes.flatMap((each) => leavesOf(each.value, each.path))) {
      logSaved(setup, after, edited, leaf, isChanged);
    }
    warnOfUndeleted(setup, after, wanted);
    warnOfListsAsText(setup, after, edited, written, changes);
    return [next, after];
  });
}
