// Changes a user's ModCFG file in place.
import { fileError } from "../../files/errors.js";
import { withLock } from "../../files/lock.js";
import { readText } from "../../files/read.js";
import { writeText } from "../../files/write.js";
import { modcfg } from "../../formats/modcfg.js";
import { formatOfFile } from "../../formats/table.js";
import type { Decoded } from "../../syntax/decode.js";

/** The name under which standard input gets Prettier's settings. */
export const STDIN_AS_FILE = "stdin.mcfg";

/** Returns whether a file counts as ModCFG, which it does unless its name is that of another format. */
export const isModCFG = (file: string): boolean => (formatOfFile(file) ?? modcfg) === modcfg;

/** Throws if a file's name is that of another format. JSON reads as ModCFG, but would not be JSON after a change. */
export function assertModCFG(file: string): void {
  if (isModCFG(file)) return;
  const reason = `this is a ${formatOfFile(file)!.name} file`;
  throw fileError("bad-file", file, reason, 'bring it over with "modcfg convert" first');
}

/** Writes `text` to a file in its old encoding. Throws if another program has changed the file since it was read. */
export function rewrite(file: string, { text: old, encoding }: Decoded, text: string): void {
  withLock(file, () => {
    if (readText(file, encoding).text !== old) {
      throw fileError("bad-file", file, "another program changed this in the meantime", "try again");
    }
    writeText(file, { text, encoding });
  });
}
