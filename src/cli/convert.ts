import { convert as convertParsed, withInferredTypes } from "../convert/convert.js";
import { DumpError } from "../errors.js";
import { fileError } from "../files/errors.js";
import { writeText } from "../files/write.js";
import type { Format } from "../formats/format.js";
import { parseAs } from "../formats/read.js";
import { FORMATS, formatNamed, formatOfFile } from "../formats/table.js";
import { atPath } from "../values/path.js";
import { STDIN, nameOf, readInput, type InputOptions } from "./inputs.js";
import { UsageError, print, warn } from "./terminal.js";

export interface ConvertOptions extends InputOptions {
  from?: string;
  to?: string;
  output?: string;
  items?: boolean;
  inferTypes?: boolean;
}

const SOURCES = FORMATS.filter((format) => format.extensions);
const TARGETS = SOURCES.filter((format) => !format.isUntyped);

function choose(flag: string, name: string | undefined, file: string | undefined, formats: Format[]): Format {
  const format = name === undefined ? formatOfFile(file ?? "", formats) : formatNamed(name, formats);
  if (format && formats.includes(format)) return format;
  const names = formats.map((each) => each.extensions![0]!.slice(1)).join(", ");
  throw new UsageError(name === undefined ? `name the format with ${flag}: ${names}` : `${flag} takes one of ${names}`);
}

export function convert(file: string, options: ConvertOptions): void {
  const from = choose("--from", options.from, file, SOURCES);
  const to = choose("--to", options.to, options.output, TARGETS);
  const filename = nameOf(file);
  const read = parseAs(from, readInput(file, options, from).text, { filename });
  const source = options.inferTypes && from.isUntyped ? withInferredTypes(read) : read;
  try {
    const { text, warnings } = convertParsed(source, to, options.items ?? false);
    if (options.output === undefined || options.output === STDIN) print(text);
    else writeText(options.output, { text, encoding: "utf-8" });
    warnings.forEach(warn);
    if (from.isUntyped && !options.inferTypes) {
      warn(
        `${filename}: ${from.name} has no types, so its values became strings; --infer-types converts plain numbers and booleans`,
      );
    } else if (options.inferTypes && !from.isUntyped) {
      warn(`--infer-types changes nothing, since ${from.name} has types of its own`);
    }
  } catch (error) {
    if (!(error instanceof DumpError)) throw error;
    throw fileError(error.code, filename, atPath(error.path, error.reason), error.hint);
  }
}
