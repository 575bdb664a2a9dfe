import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { envPaths } from "../../files/libraries.js";
import type { Format } from "../../formats/format.js";
import { modcfg } from "../../formats/modcfg.js";
import { FORMATS, formatNamed, formatOfFile } from "../../formats/table.js";
import { throwIssue } from "../errors.js";
import type { Layer } from "../layer.js";
import { dotenvLayers } from "./dotenv-file.js";
import { fileLayers } from "./includes.js";
import { runMigrate } from "./run-migrate.js";
import { parseFile, requireMap } from "./read-file.js";
import type { FileOptions, Source, SourceContext } from "./source.js";

/** Returns the user's settings folder for a program, such as `~/.config/NAME` on Linux. Throws without a name. */
export function userFolder(name: string | undefined): string {
  if (name === undefined) return throwIssue([], "the user's settings folder needs the config's \"name\"");
  return envPaths().default(name, { suffix: "" }).config;
}

/** Returns the path of a `file:` URL, or a string as it is. Throws a `TypeError` for any other URL. */
export const toFilePath = (location: string | URL): string =>
  typeof location === "string" ? location : fileURLToPath(location);

/** Throws if a file's format cannot be edited. An unknown format passes. */
function checkWritable(path: string, format: Format | undefined): void {
  if (!format || format.edit) return;
  const names = FORMATS.filter(({ edit }) => edit).map(({ name }) => name);
  throwIssue([], `${format.name} cannot be written, so this cannot be writable; these can: ${names.join(", ")}`, {
    kind: "file",
    name: path,
  });
}

/** Returns whether any of the options writes to the file. */
const mayWrite = (options: FileOptions): boolean => Boolean(options.writable || options.create || options.fillDefaults);

/** Returns the format that the option `format` names, or else that of the file's name, or `undefined`. */
const findFormat = (path: string, { format }: FileOptions, formats: readonly Format[]): Format | undefined =>
  format === undefined ? formatOfFile(path, formats) : formatNamed(format, formats);

/**
 * Reads a settings file, runs its `migrate`, and returns its layers with those of its includes. It tells the context if
 * the file is writable, or is required and missing.
 */
export function readFileLayers(path: string, options: FileOptions, context: SourceContext): Layer[] {
  const exists = context.disk.kind(path) !== undefined;
  if (!exists && !options.optional && !(options.create && context.isFirstLoad)) {
    context.noteAbsent(path, "there is no such file");
    return [];
  }
  if (!exists && !mayWrite(options)) return [];
  const bytes = exists
    ? context.disk.read(path)
    : Buffer.from(findFormat(path, options, context.formats)?.emptyText ?? "");
  const stored = parseFile(path, bytes, modcfg, options, context);
  requireMap(stored);
  const loaded = exists && options.migrate ? { ...stored, value: runMigrate(stored, options, context) } : stored;
  const layers =
    options.prefix === undefined || !loaded.parsed.format.holdsVariables
      ? fileLayers(loaded, [], context)
      : dotenvLayers(loaded, context, options.prefix);
  if (mayWrite(options)) {
    checkWritable(path, loaded.parsed.format);
    context.noteWritable({ path, options, exists, loaded, layers });
  }
  return layers;
}

/**
 * Returns a source that reads one settings file, in the format of its extension. A key `"$include"` in the file names
 * other files, whose settings the map around that key overrides.
 */
export function file(location: string | URL, options: FileOptions = {}): Source {
  const path = toFilePath(location);
  const check = (formats: readonly Format[]): void =>
    checkWritable(path, mayWrite(options) ? findFormat(path, options, formats) : undefined);
  check(FORMATS);
  return {
    kind: "file",
    filePrefix: options.prefix,
    placeholders: options.placeholders,
    check,
    read: (context) =>
      readFileLayers(
        options.in === "user" && path === location ? join(userFolder(context.name), path) : path,
        options,
        context,
      ),
  };
}
