import { join } from "node:path";
import { fileError } from "../../files/errors.js";
import { envPaths } from "../../files/libraries.js";
import type { Format } from "../../formats/format.js";
import { modcfg } from "../../formats/modcfg.js";
import { json } from "../../formats/json.js";
import { FORMATS, formatNamed, formatOfFile } from "../../formats/table.js";
import { refuse } from "../errors.js";
import type { Layer } from "../layer.js";
import { variableLayers } from "./env.js";
import { fileLayers } from "./includes.js";
import { parseFile, requireMap, type LoadedFile, type ReadOptions } from "./read-file.js";
import type { Source, SourceContext } from "./source.js";

export interface FileOptions extends ReadOptions {
  /** A missing file is no problem. */
  optional?: boolean;
  /** The path is in the system's settings folder for the config's `name`. */
  in?: "user";
  /** Changes are saved to the last such file. */
  writable?: boolean;
  /** A missing file is written, with the defaults, and the descriptions as comments. */
  create?: boolean;
  /** Defaults that the file lacks are added to it. */
  fillDefaults?: boolean;
  /** For a dotenv file: what its variables start with. */
  prefix?: string;
}

/** A file that is saved to, created or filled. A missing one is as if it were empty. */
export interface WritableFile {
  path: string;
  options: FileOptions;
  exists: boolean;
  loaded: LoadedFile;
  layers: Layer[];
}

function userFolder(name: string | undefined): string {
  if (name === undefined) return refuse([], "the user's settings folder needs the config's \"name\"");
  return envPaths().default(name, { suffix: "" }).config;
}

function checkWritable(path: string, format: Format | undefined): void {
  if (!format || format.edit) return;
  const names = FORMATS.filter(({ edit }) => edit).map(({ name }) => name);
  refuse([], `${format.name} cannot be written, so this cannot be writable; these can: ${names.join(", ")}`, {
    kind: "file",
    name: path,
  });
}

const mayWrite = (options: FileOptions): boolean => Boolean(options.writable || options.create || options.fillDefaults);

const formatOf = (path: string, { format }: FileOptions, formats: readonly Format[]): Format | undefined =>
  format === undefined ? formatOfFile(path, formats) : formatNamed(format, formats);

export function readFile(path: string, options: FileOptions, context: SourceContext): Layer[] {
  const exists = context.disk.kind(path) !== undefined;
  if (!exists && !options.optional && !(options.create && context.isFirstLoad)) {
    throw fileError("bad-file", path, "there is no such file");
  }
  if (!exists && !mayWrite(options)) return [];
  const bytes = exists
    ? context.disk.read(path)
    : Buffer.from(formatOf(path, options, context.formats) === json ? "{}\n" : "");
  const loaded = parseFile(path, bytes, modcfg, options, context);
  requireMap(loaded);
  const layers =
    options.prefix === undefined || !loaded.parsed.format.holdsVariables
      ? fileLayers(loaded, [], context)
      : variableLayers(
          options.prefix,
          loaded.value as Record<string, string>,
          (name) => loaded.originOf([name]),
          context,
        );
  if (mayWrite(options)) {
    checkWritable(path, loaded.parsed.format);
    context.noteWritable({ path, options, exists, loaded, layers });
  }
  return layers;
}

/** One file. A key `"$include"` merges other files under its map. */
export function file(path: string, options: FileOptions = {}): Source {
  const check = (formats: readonly Format[]): void =>
    checkWritable(path, mayWrite(options) ? formatOf(path, options, formats) : undefined);
  check(FORMATS);
  return {
    kind: "file",
    check,
    read: (context) => readFile(options.in === "user" ? join(userFolder(context.name), path) : path, options, context),
  };
}

/** The first of `NAME.*` and `config.*` in the folder, and then in the user's settings folder. There may be none. */
export function discover(folder = ".", options: Pick<FileOptions, "encoding" | "writable"> = {}): Source {
  return {
    kind: "discover",
    read(context) {
      const { name, formats, allowCode, disk } = context;
      const extensions = formats
        .filter(({ dangerous }) => allowCode || !dangerous)
        .flatMap((format) => format.extensions ?? []);
      const names = [name ?? [], "config"].flat().flatMap((stem) => extensions.map((extension) => stem + extension));
      const folders = name === undefined ? [folder] : [folder, userFolder(name)];
      const found = folders
        .flatMap((each) => names.map((candidate) => join(each, candidate)))
        .find((path) => disk.kind(path) === "file");
      return found === undefined ? [] : readFile(found, options, context);
    },
  };
}
