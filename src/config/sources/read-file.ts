// Finds a file's format and reads it.
import { realpathSync } from "node:fs";
import { ModCFGError, type Path } from "../../errors.js";
import { fileError } from "../../files/errors.js";
import type { Format } from "../../formats/format.js";
import { modcfg } from "../../formats/modcfg.js";
import { objectOf, parseAs, type ParsedText } from "../../formats/read.js";
import { FORMATS, extensionOf, formatNamed, formatOfFile } from "../../formats/table.js";
import { Shape } from "../../schema/shape/shape.js";
import { quoteForMessage } from "../../text/characters.js";
import { decode } from "../../syntax/decode.js";
import { LineIndex } from "../../text/lines.js";
import { pathKey } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import type { Origin } from "../errors.js";
import type { FileContext, LoadedFile, FileReadOptions } from "./source.js";

/** A file format of your own, for the `formats` option. */
export interface OwnFormat {
  /** The name by which the option `format` or a `#type:` line selects it. */
  name: string;
  /** Other names that select it. */
  aliases?: readonly string[];
  /** The file extensions that select it, with or without the dot. */
  extensions?: readonly string[];
  /**
   * Returns the value of a file's text, or throws if it is invalid. `options` are those of the file's `#type:` line.
   */
  parse(text: string, options: Readonly<Record<string, string>>): unknown;
  /** Whether parsing may run code. Such a format loads only with `allowCode`. */
  dangerous?: boolean;
}

/**
 * Runs a parser that is not ours, and returns its result as a document of one item. Anything that it throws becomes an
 * error that names the file and the format `name`.
 */
function runParser(filename: string, name: string, parse: () => unknown): { items: unknown[] } {
  try {
    return { items: [parse()] };
  } catch (error) {
    const reason = `this cannot be read as ${name}: ${error instanceof Error ? error.message : String(error)}`;
    throw Object.assign(fileError("bad-value", filename, reason), { cause: error });
  }
}

/**
 * Runs a file with `require`, after taking it out of that cache. Returns its default export, or else all its exports.
 */
function runModule(filename: string): unknown {
  const path = realpathSync(filename);
  // `createRequire` is not imported, since bundlers rewrite it, and their banners declare that name.
  const load = process.getBuiltinModule("module").createRequire(path);
  delete load.cache[path];
  const exported = load(path) as Record<PropertyKey, unknown>;
  return exported?.[Symbol.toStringTag] === "Module" ? (exported.default ?? { ...exported }) : exported;
}

const javascript: Format = {
  name: "javascript",
  aliases: ["js"],
  extensions: [".js", ".mjs", ".cjs"],
  dangerous: true,
  read: (_, { filename }) => runParser(filename, "JavaScript", () => runModule(filename)),
};

/** Runs a TypeScript file and returns its exports, as `runModule` does. Throws if the runtime cannot strip types. */
function runTypeScript(filename: string): unknown {
  const { extensions } = process.getBuiltinModule("module").createRequire(realpathSync(filename));
  // Bun, and loaders such as tsx, register the extension.
  if (Reflect.get(process.features, "typescript") || ".ts" in extensions || "Deno" in globalThis) {
    return runModule(filename);
  }
  throw new Error(
    `this Node (${process.version}) cannot strip types; use Node 22.18 or later, or write the file as JavaScript`,
  );
}

// TypeScript is not among `allFormats`, so that `discover` does not run a program's own config.ts, and `dir` reads one
// as text.
const typescript: Format = {
  name: "typescript",
  extensions: [".ts", ".mts", ".cts"],
  dangerous: true,
  read: (_, { filename }) => runParser(filename, "TypeScript", () => runTypeScript(filename)),
};

/** Returns the formats that settings files may have. The caller's own come first, so that they can replace ours. */
export function allFormats(own: readonly OwnFormat[] = []): Format[] {
  const adapted = own.map((format): Format => ({
    name: format.name,
    aliases: format.aliases ?? [],
    extensions: (format.extensions ?? []).map((extension) => extension.replace(/^\.?/, ".")),
    dangerous: format.dangerous ?? false,
    read: (text, { filename, options }) => runParser(filename, format.name, () => format.parse(text, options)),
  }));
  return [...adapted, ...FORMATS, javascript];
}

/** A first line that names the file's format, and may have options: `#type: ini: encoding=latin1`. */
const TYPE_LINE = /^(?:\ufeff|\xef\xbb\xbf)?#type:[ \t]*([^:\r\n]*)(?::([^\r\n]*))?(?:\r\n?|\n|$)/;

/** Returns the options of a matched `#type:` line: `a=1; b` gives `{ a: "1", b: "" }`. */
function typeLineOptions(line: RegExpExecArray | null): Record<string, string> {
  const pairs = line?.[2]?.split(";").filter((pair) => pair.trim()) ?? [];
  return Object.fromEntries(
    pairs.map((pair) => /^\s*([^=]*?)\s*(?:=(.*))?$/.exec(pair)!).map(([, name, value = ""]) => [name, value.trim()]),
  );
}

/** Returns the format with this name, or throws an error that lists the known ones. */
function requireFormat(name: string, filename: string, formats: readonly Format[]): Format {
  const format = formatNamed(name, formats);
  if (format) return format;
  throw fileError(
    "bad-value",
    filename,
    `there is no format named ${quoteForMessage(name)}`,
    `the formats are ${formats.map((each) => each.name).join(", ")}`,
  );
}

/**
 * Returns a function that gives the origin, with its line, of a path in the parsed file `name`. `firstLine` is the line
 * of the file on which the parsed text starts.
 */
function createOriginLookup(
  { text, places = [] }: ParsedText,
  name: string,
  firstLine: number,
): (path: Path) => Origin {
  let starts: Map<string, number> | undefined;
  let lines: LineIndex | undefined;

  return (path) => {
    starts ??= new Map(
      places.filter((place) => place.path.length > 1).map((place) => [pathKey(place.path.slice(1)), place.start]),
    );
    // A value inside an alias or a placeholder has the line of what holds it.
    const start = path
      .map((_, cut) => starts!.get(pathKey(path.slice(0, path.length - cut))))
      .find((each) => each !== undefined);
    if (start === undefined) return { kind: "file", name };
    return { kind: "file", name, line: (lines ??= new LineIndex(text)).positionOf(start).line + firstLine - 1 };
  };
}

/**
 * Decodes and parses `bytes` as the file `filename`. The format comes from the option, or else the file's name, or else
 * a `#type:` line, or else is `fallback`. Throws for a format that runs code, unless that is allowed.
 */
export function parseFile(
  filename: string,
  bytes: Buffer,
  fallback: Format,
  options: FileReadOptions,
  context: FileContext,
): LoadedFile {
  const { formats, enums, keepEnumRefs, shape = Shape.ANY } = context;
  const known =
    options.format === undefined ? formatOfFile(filename, formats) : requireFormat(options.format, filename, formats);
  const declared = typeLineOptions(TYPE_LINE.exec(bytes.toString("latin1", 0, 1000))).encoding;
  const { text, encoding } = decode(bytes, {
    filename,
    encoding:
      options.encoding ?? declared?.replace(/^(latin|utf)_?-?1$/i, "latin1") ?? known?.declaredEncoding?.(bytes),
  });
  const line = TYPE_LINE.exec(text);
  const unnamed = fallback === modcfg && extensionOf(filename, typescript) ? typescript : fallback;
  const format = known ?? (line ? requireFormat(line[1]!.trim(), filename, formats) : unnamed);
  if (format.dangerous && !context.allowCode) {
    throw fileError(
      "bad-file",
      filename,
      `reading this as ${format.name} would run code`,
      'set "allowCode" if you trust the file',
    );
  }

  const hasTypeLine = line !== null && formatNamed(line[1]!.trim(), formats) === format;
  const head = hasTypeLine ? line[0] : text.startsWith("\ufeff") ? "\ufeff" : "";
  const firstLine = hasTypeLine ? 2 : 1;
  try {
    const parsed = parseAs(format, text.slice(head.length), {
      filename,
      enums: enums ?? [],
      keepEnumRefs,
      shape,
      hasSecrets: context.hasSecrets,
      options: hasTypeLine ? typeLineOptions(line) : {},
    });
    for (const { line: own, reason } of parsed.warnings) context.warn(`${filename}:${own + firstLine - 1}: ${reason}`);
    context.logger?.debug?.(`read ${quoteForMessage(filename)} as ${format.name}`);
    return {
      parsed,
      value: objectOf(parsed),
      isGuessed: !known && !line,
      head,
      encoding,
      originOf: createOriginLookup(parsed, filename, firstLine),
    };
  } catch (error) {
    if (!(error instanceof ModCFGError) || error.line === undefined) throw error;
    throw new ModCFGError(error.code, error.message, { ...error, line: error.line + firstLine - 1 });
  }
}

/** Throws unless the file holds a map. */
export function requireMap({ value, parsed }: LoadedFile): void {
  if (isPlainObject(value)) return;
  throw fileError(
    "bad-value",
    parsed.context.filename,
    `this holds ${Array.isArray(value) ? "a list" : "a single value"}, where a map of settings is needed`,
  );
}
