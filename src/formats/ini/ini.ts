import { spellAsText } from "../../values/as-text.js";
import { leavesOf } from "../../values/leaves.js";
import type { Format } from "../format.js";
import { editIni, sectionAndKeyOf } from "./edit.js";
import { readIni } from "./read.js";
import { writeNewPair } from "./values.js";

export const ini: Format = {
  name: "ini",
  extensions: [".ini"],
  isUntyped: true,
  read: readIni,
  convertScalar: spellAsText,
  edit: editIni,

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
