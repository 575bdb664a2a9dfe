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
  hasAliases: true,
  documentSeparator: "---\n",
  doubtAbout: (number) => (/^0\d+$/.test(number) ? "YAML 1.1 and 1.2 read it differently" : undefined),
  read: readYaml,
  convertScalar: spellAsText,
  write: (value) => writeYaml(value),
  edit: editYaml,
  reorder: editYaml,
};
