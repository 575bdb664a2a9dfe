import { lstatSync, statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { convert as convertParsed, withInferredTypes } from "../../formats/convert/convert.js";
import { DumpError } from "../../errors.js";
import { withFileErrors, fileError } from "../../files/errors.js";
import { writeText } from "../../files/write.js";
import type { Format } from "../../formats/format.js";
import { modcfg } from "../../formats/modcfg.js";
import { parseAs } from "../../formats/read.js";
import { FORMATS, formatNamed, formatOfFile } from "../../formats/table.js";
import { escapeInvisible } from "../../text/characters.js";
import { prefixWithPath } from "../../values/path.js";
import { findProjectStyle } from "../prettier/project-style.js";
import { STDIN, listFiles, displayNameOf, readInput, type InputOptions } from "./inputs.js";
import { STDIN_AS_FILE } from "./rewrite.js";
import { UsageError, print, catchInputError, report, warn } from "./terminal.js";

export interface ConvertOptions extends InputOptions {
  from?: string;
  to?: string;
  output?: string;
  write?: boolean;
  force?: boolean;
  items?: boolean;
  inferTypes?: boolean;
}

const SOURCES = FORMATS.filter((format) => format.extensions);
const TARGETS = SOURCES.filter((format) => !format.isUntyped);

/**
 * Returns the format that `name` names, or else the one of `file`'s extension. Throws a usage error about `flag` if
 * that is not among `formats`.
 */
function chooseFormat(flag: string, name: string | undefined, file: string | undefined, formats: Format[]): Format {
  const format = name === undefined ? formatOfFile(file ?? "", formats) : formatNamed(name, formats);
  if (format && formats.includes(format)) return format;
  const names = formats.map((each) => each.extensions![0]!.slice(1)).join(", ");
  throw new UsageError(name === undefined ? `name the format with ${flag}: ${names}` : `${flag} takes one of ${names}`);
}

/** Returns a file's path with the extension of another format. */
const renamedFor = (file: string, to: Format): string =>
  file.slice(0, file.length - extname(file).length) + to.extensions![0]!;

/**
 * Converts one file, passes the new text to `save`, and prints any warnings. ModCFG output is formatted with Prettier's
 * settings for the path `target`.
 */
async function convertFile(
  file: string,
  target: string,
  from: Format,
  to: Format,
  options: ConvertOptions,
  save: (text: string) => void,
): Promise<void> {
  const filename = displayNameOf(file);
  const read = parseAs(from, readInput(file, options, from).text, { filename });
  const source = options.inferTypes && from.isUntyped ? withInferredTypes(read) : read;
  try {
    const { text, warnings } = convertParsed(source, to, options.items ?? false);
    const style = to === modcfg ? await findProjectStyle(target, undefined, warn) : undefined;
    save(style ? await style.format(text) : text);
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
    throw fileError(error.code, filename, prefixWithPath(error.path, error.reason), error.hint);
  }
}

/** Writes each file's conversion beside it. One that fails does not stop the others. */
async function convertBeside(files: string[], to: Format, options: ConvertOptions): Promise<void> {
  const formats = files.map((file) => chooseFormat("--from", options.from, file, SOURCES));
  const taken = new Set(files.map((file) => resolve(file)));
  for (const [index, file] of files.entries()) {
    const target = renamedFor(file, to);
    const save = (text: string): void => {
      if (taken.has(resolve(target))) {
        throw fileError("bad-file", file, `${target} is itself a source or a result here`, "convert it with --output");
      }
      if (!options.force && withFileErrors(target, "written", () => lstatSync(target, { throwIfNoEntry: false }))) {
        throw fileError("bad-file", target, "this exists already", "add --force to overwrite it");
      }
      // A private file's copy is private too.
      writeText(target, { text, encoding: "utf-8" }, (statSync(file).mode & 0o666) | 0o200);
      taken.add(resolve(target));
      print(`${escapeInvisible(`${file} → ${target}`)}\n`);
    };
    const problem = await catchInputError(() => convertFile(file, target, formats[index]!, to, options, save));
    if (problem) report(problem);
  }
}

/**
 * Runs `modcfg convert`: prints one file's conversion or writes it to `--output`. With `--write`, saves each file's
 * conversion beside it.
 */
export async function convertCommand(files: string[], options: ConvertOptions): Promise<void> {
  const { output, write } = options;
  if (write && (output !== undefined || files.includes(STDIN))) {
    throw new UsageError("--write saves beside each source, so it takes neither --output nor standard input");
  }
  if (write) return convertBeside(listFiles(files), chooseFormat("--to", options.to, undefined, TARGETS), options);
  if (files.length > 1) throw new UsageError("to convert several files, add --write");
  if (options.force) throw new UsageError("--force goes with --write");
  const from = chooseFormat("--from", options.from, files[0], SOURCES);
  const [file, to] = [files[0]!, chooseFormat("--to", options.to, output, TARGETS)];
  const isPrinted = output === undefined || output === STDIN;
  const target = !isPrinted ? output : file === STDIN ? STDIN_AS_FILE : renamedFor(file, to);
  return convertFile(file, target, from, to, options, (text) =>
    isPrinted ? print(text) : writeText(output, { text, encoding: "utf-8" }),
  );
}
