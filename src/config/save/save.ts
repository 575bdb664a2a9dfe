// Saves a change to the writable file.
import type { Path } from "../../errors.js";
import { editAs, mapScalars } from "../../formats/write.js";
import { firstReading } from "../../schema/text.js";
import { escapeInvisible, mention } from "../../syntax/characters.js";
import { changesBetween } from "../../values/changes.js";
import { leavesOf, mapLeaves } from "../../values/leaves.js";
import { startsWith, toPath, valueAt, writePath, type Change } from "../../values/path.js";
import { ConfigError, describeOrigin, refuse } from "../errors.js";
import type { Layer } from "../layer.js";
import type { SourceData } from "../resolve/read-sources.js";
import { layersAt, resolveLayers, type Resolved } from "../resolve/resolve.js";
import type { Setup } from "../resolve/setup.js";
import type { WritableFile } from "../sources/source.js";
import { contentsOf, readAsIf, underLock, writeFile } from "./edit-file.js";
import { SourceValues } from "./source-values.js";

/** A higher layer could hide a bad value, which would then stop the program on the day that it goes. */
function checkUnhidden(setup: Setup, data: SourceData, file: WritableFile, changes: Change[]): void {
  try {
    resolveLayers(setup, data, file.layers);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const issues = error.issues.filter((issue) => changes.some(({ path }) => startsWith(toPath(issue.path), path)));
    if (issues.length > 0) throw new ConfigError(issues);
  }
}

function logSaved({ options: { logger } }: Setup, resolved: Resolved, file: WritableFile, path: Path): void {
  const saved = `saved ${writePath(path)} to ${mention(file.path)}`;
  const origin = layersAt(resolved, path)[0]?.originOf(path);
  const isOverridden = origin && origin.name !== file.path && valueAt(file.loaded.value, path) !== undefined;
  if (isOverridden) logger?.warn?.(escapeInvisible(`${saved}, but it is overridden by ${describeOrigin(origin)}`));
  else logger?.info?.(saved);
}

/** `change` gets the newest settings, and tells the path and the value that they should have. */
export function save(
  setup: Setup,
  writable: WritableFile[],
  above: Layer[],
  change: (draft: unknown) => [Path, unknown],
): [SourceData, Resolved] {
  const target =
    writable.findLast(({ options }) => options.writable) ??
    refuse([], "there is nowhere to save: give a file the option writable");
  return underLock(setup, target.path, (data, file) => {
    const before = resolveLayers(setup, data, above);
    const sourceValues = new SourceValues(setup, before);
    const written = mapLeaves(sourceValues.withValue(file.loaded.value, ...change(sourceValues.draft())), firstReading);
    const changes = changesBetween(
      file.loaded.value,
      mapScalars(written, (scalar) => scalar),
    );
    if (changes.length === 0) return [data, before];

    const contents = contentsOf(file, changes.reduce(editAs, file.loaded.parsed));
    const next = readAsIf(setup, file, contents);
    const after = resolveLayers(setup, next, above);
    const edited = next.writable.findLast(({ path }) => path === file.path)!;
    checkUnhidden(setup, next, edited, changes);
    writeFile(setup, file, contents);
    for (const [path] of changes.flatMap((each) => leavesOf(each.value, each.path))) {
      logSaved(setup, after, edited, path);
    }
    return [next, after];
  });
}
