// The options `create` and `fillDefaults` of a file.
import { applySplices } from "../../text/splice.js";
import { DumpError, type Path } from "../../errors.js";
import { objectOf, parseAs, type ParsedText } from "../../formats/read.js";
import { insertCommentAbove } from "../../formats/lost-comments.js";
import { editParsed, writeAs } from "../../formats/write.js";
import { listKeys } from "../../schema/shape/keys.js";
import { escapeInvisible, quoteForMessage } from "../../text/characters.js";
import { startsLine } from "../../text/lines.js";
import { valueAt, withChange, writePath, type Change } from "../../values/path.js";
import { layerValueAt, type Layer } from "../layer.js";
import { escapePlaceholders } from "../resolve/placeholders.js";
import type { SourceData } from "../resolve/source-data.js";
import { resolveLayers } from "../resolve/resolve.js";
import type { Setup } from "../resolve/setup.js";
import type { WritableFile } from "../sources/source.js";
import { checkNoNewProblems, fileContents, readSourcesAsIfWritten, withLockedFile, writeFile } from "./edit-file.js";

/** Returns a change for each default that neither the file nor a layer below it replaces. */
function missingDefaults(setup: Setup, { layers }: SourceData, file: WritableFile): Change[] {
  const isFilledIn = setup.options.params && file.options.placeholders !== false;
  const below = layers.slice(0, layers.indexOf(file.layers.at(-1)!) + 1);
  const isReplaced = (layer: Layer, path: Path): boolean =>
    layerValueAt(layer, path) !== undefined ||
    path.some(
      (_, depth) => depth > 0 && !["undefined", "object"].includes(typeof layerValueAt(layer, path.slice(0, depth))),
    );
  // An optional section gets its defaults only if a layer has that section.
  const hasSection = (section: Path): boolean =>
    setup.shape.at(section).isSection && below.some((layer) => layerValueAt(layer, section));
  return listKeys(setup.shape)
    .filter((key) => key.default !== undefined && key.shape.keys.length === 0)
    .filter(({ path, isConditional }) => !isConditional || hasSection(path.slice(0, -1)))
    .filter(({ path }) => !below.some((layer) => isReplaced(layer, path)))
    .map((key) => ({ kind: "set", path: key.path, value: isFilledIn ? escapePlaceholders(key.default) : key.default }));
}

/** Returns the document with the schema's description as a comment above each key that the value `old` lacked. */
function addDescriptions(setup: Setup, parsed: ParsedText, old: unknown): ParsedText {
  const { text, places = [], format, context } = parsed;
  const splices = places.flatMap(({ path: [, ...path], start }) => {
    const { description } = setup.shape.at(path);
    const isNew = path.length > 0 && valueAt(old, path) === undefined && path.every((step) => typeof step === "string");
    if (!description || !isNew || !startsLine(text, start)) return [];
    return insertCommentAbove(
      parsed,
      start,
      description.split(/\r\n?|\n/).map((line) => ` ${escapeInvisible(line)}`),
    );
  });
  return parseAs(format, applySplices(text, splices), context);
}

/**
 * Returns the file's document with the defaults and their descriptions added. A default that the format cannot hold is
 * left out. If none is added, the result is the loaded document itself.
 */
function addDefaults(setup: Setup, file: WritableFile, defaults: Change[]): ParsedText {
  const { parsed, value } = file.loaded;
  const isWritable = ({ path, value: fallback }: Change): boolean => {
    try {
      writeAs(parsed.format, { fallback });
      return !(parsed.format.isUntyped && typeof fallback === "object" && Object.keys(fallback ?? {}).length === 0);
    } catch (error) {
      if (!(error instanceof DumpError)) throw error;
      setup.options.logger?.debug?.(`the default of ${writePath(path)} is left out: ${error.reason}`);
      return false;
    }
  };
  const changes = defaults.filter(isWritable);
  if (changes.length === 0) return parsed;
  const filled = file.exists
    ? changes.reduce(editParsed, parsed)
    : parseAs(parsed.format, writeAs(parsed.format, changes.reduce(withChange, objectOf(parsed))), parsed.context);
  return addDescriptions(setup, filled, value);
}

/**
 * Returns a new file's document with the path of `schemaComment` named as its format's tools expect, in a first line or
 * in a key.
 */
function addSchemaReference(
  setup: Setup,
  { options: { schemaComment: path } }: WritableFile,
  parsed: ParsedText,
): ParsedText {
  if (path === undefined) return parsed;
  const { format, text, context } = parsed;
  const mark = format.schemaMark ?? { line: "#:schema " };
  if ("key" in mark) return editParsed(parsed, { kind: "set", path: [mark.key], value: path });
  if (format.isUntyped) setup.warn(`schemaComment is left out, since ${format.name} files have no schemas`);
  const line = `${mark.line}${escapeInvisible(path)}\n`;
  return format.isUntyped ? parsed : parseAs(format, line + (text && "\n") + text, context);
}

/**
 * Creates a missing file or adds missing defaults to it, as its options `create` and `fillDefaults` ask. Returns
 * whether it wrote the file.
 */
export function writeDefaults(setup: Setup, data: SourceData, target: WritableFile): boolean {
  const isDue = (all: SourceData, file: WritableFile): boolean =>
    file.exists
      ? Boolean(file.options.fillDefaults) &&
        addDefaults(setup, file, missingDefaults(setup, all, file)) !== file.loaded.parsed
      : Boolean(file.options.create);
  if (!isDue(data, target)) return false;
  return withLockedFile(setup, target.path, (newest, file) => {
    if (!isDue(newest, file) || file.exists !== target.exists) return false;
    const filled = addDefaults(setup, file, missingDefaults(setup, newest, file));
    const contents = fileContents(file, file.exists ? filled : addSchemaReference(setup, file, filled));
    // A new file may lack a required key, since the user has yet to fill it in.
    if (file.exists) {
      const after = resolveLayers(setup, readSourcesAsIfWritten(setup, file, contents));
      checkNoNewProblems(resolveLayers(setup, newest).issues, after.issues, []);
    }
    writeFile(setup, file, contents);
    setup.options.logger?.info?.(`${file.exists ? "added defaults to" : "created"} ${quoteForMessage(file.path)}`);
    return true;
  });
}
