// All formats, for `convert` and for settings. None loads its library before a text needs it.
import { basename } from "node:path";
import { dotenv } from "./dotenv.js";
import type { Format } from "./format.js";
import { ini } from "./ini/ini.js";
import { json } from "./json.js";
import { modcfg } from "./modcfg.js";
import { properties } from "./properties.js";
import { SCALAR_FORMATS } from "./scalars.js";
import { toml } from "./toml/toml.js";
import { xml } from "./xml.js";
import { yaml } from "./yaml/yaml.js";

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
