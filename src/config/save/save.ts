// Writes to a file: saved changes, and defaults.
import { mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { applySplices } from "../../edit/splice.js";
import { DumpError, type Path } from "../../errors.js";
import { accessing } from "../../files/errors.js";
import { withLock } from "../../files/lock.js";
import { encode, writeText } from "../../files/write.js";
import { objectOf, parseAs, type Parsed } from "../../formats/read.js";
import { leavesOf } from "../../formats/shared.js";
import { commentAbove, editAs, mapScalars, writeAs } from "../../formats/write.js";
import { escapeInvisible, mention } from "../../syntax/characters.js";
import type { Decoded } from "../../syntax/decode.js";
import { startsLine } from "../../syntax/lines.js";
import { changesBetween } from "../../values/changes.js";
import { startsWith, toPath, valueAt, withChange, writePath, type Change } from "../../values/path.js";
import { Disk } from "../sources/disk.js";
import { ConfigError, describeOrigin, issuesOf, refuse } from "../errors.js";
import { evaluate, gather, layersAt, type Evaluated, type Gathered, type Plan } from "../resolve/resolve.js";
import { Giver } from "./source-values.js";
import { listKeys } from "../help.js";
import { mapLeaves, valueIn, type Layer } from "../layer.js";
import { firstReading } from "../../schema/validate.js";
import type { WritableFile } from "../sources/file.js";

/** Runs `action` under the file's lock, with what the sources say by then. */
function editing<T>(plan: Plan, path: string, action: (gathered: Gathered, file: WritableFile) => T): T {
  try {
    accessing(path, "written", () => mkdirSync(dirname(path), { recursive: true }));
    return withLock(path, () => {
      const gathered = gather(plan, new Disk(), true);
      const file = gathered.writable.findLast((each) => each.path === path);
      if (!file) throw new ConfigError(gathered.issues);
      return action(gathered, file);
    });
  } catch (error) {
    throw new ConfigError(issuesOf(error, plan.secrets.areNone, { kind: "file", name: path }));
  }
}

function contentsOf({ loaded: { head, encoding } }: WritableFile, { text }: Parsed): Decoded {
  return { text: (/^\ufeff?#.*$/.test(head) ? `${head}\n` : head) + text, encoding };
}

const write = (plan: Plan, { path }: WritableFile, contents: Decoded): void =>
  writeText(path, contents, plan.secrets.areNone ? 0o666 : 0o600);

const gatherAsIf = (plan: Plan, { path }: WritableFile, contents: Decoded): Gathered =>
  gather(plan, new Disk(new Map([[resolve(path), Buffer.from(encode(contents, path))]])), true);

/** A higher layer could hide a bad value, which would then stop the program on the day that it goes. */
function checkUnhidden(plan: Plan, gathered: Gathered, file: WritableFile, changes: Change[]): void {
  try {
    evaluate(plan, gathered, file.layers);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const issues = error.issues.filter((issue) => changes.some(({ path }) => startsWith(toPath(issue.path), path)));
    if (issues.length > 0) throw new ConfigError(issues);
  }
}

function logSaved({ options: { logger } }: Plan, evaluated: Evaluated, file: WritableFile, path: Path): void {
  const saved = `saved ${writePath(path)} to ${mention(file.path)}`;
  const origin = layersAt(evaluated, path)[0]?.originOf(path);
  const isOverridden = origin && origin.name !== file.path && valueAt(file.loaded.value, path) !== undefined;
  if (isOverridden) logger?.warn?.(escapeInvisible(`${saved}, but it is overridden by ${describeOrigin(origin)}`));
  else logger?.info?.(saved);
}

/** `change` gets the newest settings, and tells the path and the value that they should have. */
export function save(
  plan: Plan,
  writable: WritableFile[],
  above: Layer[],
  change: (draft: unknown) => [Path, unknown],
): [Gathered, Evaluated] {
  const target =
    writable.findLast(({ options }) => options.writable) ??
    refuse([], "there is nowhere to save: give a file the option writable");
  return editing(plan, target.path, (gathered, file) => {
    const before = evaluate(plan, gathered, above);
    const giver = new Giver(plan, before);
    const written = mapLeaves(giver.give(file.loaded.value, ...change(giver.draft())), firstReading);
    const changes = changesBetween(
      file.loaded.value,
      mapScalars(written, (scalar) => scalar),
    );
    if (changes.length === 0) return [gathered, before];

    const contents = contentsOf(file, changes.reduce(editAs, file.loaded.parsed));
    const next = gatherAsIf(plan, file, contents);
    const after = evaluate(plan, next, above);
    const edited = next.writable.findLast(({ path }) => path === file.path)!;
    checkUnhidden(plan, next, edited, changes);
    write(plan, file, contents);
    for (const [path] of changes.flatMap((each) => leavesOf(each.value, each.path))) {
      logSaved(plan, after, edited, path);
    }
    return [next, after];
  });
}

/** The defaults that neither the file nor a layer below it replaces. */
function missingDefaults(plan: Plan, { layers }: Gathered, file: WritableFile): Change[] {
  const literal = (leaf: unknown): unknown =>
    plan.options.params && typeof leaf === "string" ? leaf.replaceAll("${", () => "$${") : leaf;
  const below = layers.slice(0, layers.indexOf(file.layers.at(-1)!) + 1);
  const isReplaced = (layer: Layer, path: Path): boolean =>
    valueIn(layer, path) !== undefined ||
    path.some(
      (_, depth) => depth > 0 && !["undefined", "object"].includes(typeof valueIn(layer, path.slice(0, depth))),
    );
  // An optional section gets its defaults only if it is there.
  const hasSection = (section: Path): boolean =>
    plan.shape.at(section).isSection && below.some((layer) => valueIn(layer, section));
  return listKeys(plan.shape)
    .filter((key) => key.default !== undefined && key.shape.keys.length === 0)
    .filter(({ path, isConditional }) => !isConditional || hasSection(path.slice(0, -1)))
    .filter(({ path }) => !below.some((layer) => isReplaced(layer, path)))
    .map((key) => ({ kind: "set", path: key.path, value: mapLeaves(key.default, literal) }));
}

/** Puts the descriptions of the keys that `old` lacked above them, as comments. */
function withDescriptions(plan: Plan, parsed: Parsed, old: unknown): Parsed {
  const { text, places = [], format, context } = parsed;
  const splices = places.flatMap(({ path: [, ...path], start }) => {
    const { description } = plan.shape.at(path);
    const isNew = path.length > 0 && valueAt(old, path) === undefined && path.every((step) => typeof step === "string");
    if (!description || !isNew || !startsLine(text, start)) return [];
    return commentAbove(
      parsed,
      start,
      description.split(/\r\n?|\n/).map((line) => ` ${escapeInvisible(line)}`),
    );
  });
  return parseAs(format, applySplices(text, splices), context);
}

function withDefaults(plan: Plan, file: WritableFile, defaults: Change[]): Parsed {
  const { parsed, value } = file.loaded;
  const isWritable = ({ path, value: fallback }: Change): boolean => {
    try {
      writeAs(parsed.format, { fallback });
      return !(parsed.format.isUntyped && typeof fallback === "object" && Object.keys(fallback ?? {}).length === 0);
    } catch (error) {
      if (!(error instanceof DumpError)) throw error;
      plan.options.logger?.debug?.(`the default of ${writePath(path)} is left out: ${error.reason}`);
      return false;
    }
  };
  const changes = defaults.filter(isWritable);
  if (changes.length === 0) return parsed;
  const filled = file.exists
    ? changes.reduce(editAs, parsed)
    : parseAs(parsed.format, writeAs(parsed.format, changes.reduce(withChange, objectOf(parsed))), parsed.context);
  return withDescriptions(plan, filled, value);
}

/** Does what the options `create` and `fillDefaults` ask for. Tells whether it wrote the file. */
export function writeDefaults(plan: Plan, gathered: Gathered, target: WritableFile): boolean {
  const isDue = (all: Gathered, file: WritableFile): boolean =>
    file.exists
      ? Boolean(file.options.fillDefaults) &&
        withDefaults(plan, file, missingDefaults(plan, all, file)) !== file.loaded.parsed
      : Boolean(file.options.create);
  if (!isDue(gathered, target)) return false;
  return editing(plan, target.path, (newest, file) => {
    if (!isDue(newest, file) || file.exists !== target.exists) return false;
    const contents = contentsOf(file, withDefaults(plan, file, missingDefaults(plan, newest, file)));
    // A new file may lack a required key, since the user has yet to fill it in.
    if (file.exists) evaluate(plan, gatherAsIf(plan, file, contents));
    write(plan, file, contents);
    plan.options.logger?.info?.(`${file.exists ? "added defaults to" : "created"} ${mention(file.path)}`);
    return true;
  });
}
