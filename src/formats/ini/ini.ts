// INI, in the dialects that Python, git, systemd, MySQL and desktop entries use.
//
// To read, scanner.ts splits the text into statements, sections.ts turns headers into paths, and read.ts builds the
// value. To edit, edit.ts changes the lines, in the list form (lists.ts) and the quoting (values.ts) that the file has.
//
// - A statement is a header (`[server]`) or a pair (`port = 80`).
// - A flag is a key without a value (`skip-networking`), which is read as `true`.
// - A continued value has further lines, which are indented deeper or follow a backslash.
//
// INI has no standard. Where text can mean two things, the schema decides, or else the reader warns. An edit is refused
// if git or systemd would read its file differently.
//
// These features of other programs are not followed:
// - Python's configparser: `%(name)s` and `${section:key}` are plain text, `[DEFAULT]` is an ordinary section, and keys
//   keep their case. Python keeps quotes and a trailing comment in a value, so it misreads one that we must quote.
// - git: names keep their case, `[include]` includes nothing, and a subsection is a part of its section's name. Quotes
//   count only around a whole value, and a pair on its header's line is an error. An empty list is saved as `key =`,
//   which git reads as one empty value, so a program should delete the key instead.
// - systemd: an empty assignment does not reset a list, `%i` is plain text, and a list is not split at spaces.
// - Desktop entries: a list is not split at `;`, `\s` and `\n` are not escapes, and `Name[de]` is a key of its own.
// - PHP: constants and expressions are plain text, `key[name]` is a plain key, and a quoted value ends on its line.
// - MySQL: `!include` is a key, and includes nothing.
// - Buildout: `+=` adds nothing, and `=>` lines are errors.
import { spellAsText } from "../../values/as-text.js";
import { leavesOf } from "../../values/leaves.js";
import type { Codec } from "../format.js";
import { editIni, sectionAndKeyOf } from "./edit.js";
import { hasBrackets } from "./lists.js";
import { readIni } from "./read.js";
import { writeNewPair } from "./values.js";

export const iniCodec: Codec = {
  read: readIni,
  convertScalar: spellAsText,
  edit: editIni,

  explainRiskyEdit(old, edited, context) {
    const usesBrackets = (text: string): boolean => readIni(text, { ...context, warn() {} }).places.some(hasBrackets);
    return usesBrackets(edited) && !usesBrackets(old)
      ? "a list is saved as key[] lines, which are new to this file; Python's configparser refuses such lines when they repeat, and so do tox, flake8 and mypy"
      : undefined;
  },

  write(value) {
    const sections = new Map<string, string>([["", ""]]);
    for (const [path, leaf] of leavesOf(value)) {
      const { section, key, isItem } = sectionAndKeyOf(path);
      const name = section.join(".");
      sections.set(
        name,
        `${sections.get(name) ?? `[${name}]\n`}${writeNewPair(`${key}${isItem ? "[]" : ""} = `, leaf)}\n`,
      );
    }
    return [...sections.values()].filter(Boolean).join("\n");
  },
};
