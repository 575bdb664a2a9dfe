import { spellAsText } from "../../values/as-text.js";
import type { Format } from "../format.js";
import { editYaml } from "./edit.js";
import { readYaml } from "./read.js";
import { writeYaml } from "./write.js";

export const yaml: Format = {
  name: "yaml",
  schemaMark: { line: "# yaml-language-server: $schema=" },
  aliases: ["yml"],
  extensions: [".yaml", ".yml"],
  read: readYaml,
  spell: spellAsText,
  write: (value) => writeYaml(value),
  edit: editYaml,
  reorder: editYaml,
};
