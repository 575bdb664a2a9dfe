// All formats, for `convert` and for settings. Apart from ModCFG's, a format's code loads only when a text needs it.
import { basename } from "node:path";
import { loadCodecs } from "./codecs.deferred.js";
import type { Codec, Format, FormatTraits } from "./format.js";
import { modcfg } from "./modcfg.js";
import { SCALAR_FORMATS } from "./scalars.js";

/** The members of a codec. The type makes sure that none is left out. */
const CODEC_MEMBERS: Record<keyof Codec, true> = {
  declaredEncoding: true,
  read: true,
  convertScalar: true,
  write: true,
  edit: true,
  keepNotations: true,
  explainRiskyEdit: true,
  reorder: true,
};

/** Returns the format with these traits. Its codec is loaded when one of the codec's members is first read. */
function withCodec(traits: FormatTraits & { name: keyof ReturnType<typeof loadCodecs> }): Format {
  for (const member of Object.keys(CODEC_MEMBERS) as (keyof Codec)[]) {
    Object.defineProperty(traits, member, { get: () => loadCodecs()[traits.name][member], enumerable: true });
  }
  return traits as Format;
}

export const json = withCodec({
  name: "json",
  aliases: ["jsonc"],
  extensions: [".json", ".jsonc"],
  emptyText: "{}\n",
  schemaMark: { key: "$schema" },
  commentSign: "//",
  dropsComments: true,
});

export const yaml = withCodec({
  name: "yaml",
  aliases: ["yml"],
  extensions: [".yaml", ".yml"],
  schemaMark: { line: "# yaml-language-server: $schema=" },
  hasAliases: true,
  documentSeparator: "---\n",
});

export const toml = withCodec({
  name: "toml",
  extensions: [".toml"],
  itemsKey: "items",
});

export const ini = withCodec({
  name: "ini",
  extensions: [".ini"],
  isUntyped: true,
});

export const properties = withCodec({
  name: "properties",
  extensions: [".properties"],
  isUntyped: true,
  isLossy: true,
});

export const dotenv = withCodec({
  name: "dotenv",
  aliases: ["env"],
  extensions: [".env"],
  isUntyped: true,
  isLossy: true,
  holdsVariables: true,
});

export const xml = withCodec({
  name: "xml",
  extensions: [".xml"],
  isUntyped: true,
  isLossy: true,
});

export const FORMATS: readonly Format[] = [modcfg, json, yaml, toml, ini, properties, dotenv, xml, ...SCALAR_FORMATS];

/** Returns the format with this name or alias, ignoring case, or `undefined`. */
export function formatNamed(name: string, formats = FORMATS): Format | undefined {
  return formats.find((format) =>
    [format.name, ...(format.aliases ?? [])].some((each) => each.toLowerCase() === name.toLowerCase()),
  );
}

/** Returns the extension of `format` that the file's name ends in, ignoring case, or `undefined`. */
export function extensionOf(file: string, format: Format): string | undefined {
  return format.extensions?.find((extension) => file.toLowerCase().endsWith(extension.toLowerCase()));
}

/** Returns the format that a file's extension indicates, or `undefined`. A name such as `.env.local` means dotenv. */
export function formatOfFile(file: string, formats = FORMATS): Format | undefined {
  return (
    formats.find((format) => extensionOf(file, format)) ?? (basename(file).startsWith(".env.") ? dotenv : undefined)
  );
}
