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
