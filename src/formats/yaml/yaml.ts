// YAML. The `yaml` library parses the text and writes new values.
//
// - read.ts builds values from the library's nodes, and resolves aliases and `<<`.
// - write.ts writes values that YAML 1.1 and 1.2 read alike.
// - edit.ts finds the entry that a change concerns, and editor.ts makes the splices.
//
// The terms are YAML's: a flow collection is in brackets (`[1, 2]`), and a block scalar is text under `|` or `>`.
// Custom tags and keys that are not scalars are refused, and so is an edit inside an alias.
import { spellAsText } from "../../values/as-text.js";
import type { Codec } from "../format.js";
import { editYaml } from "./edit.js";
import { readYaml } from "./read.js";
import { writeYaml } from "./write.js";

export const yamlCodec: Codec = {
  read: readYaml,
  convertScalar: spellAsText,
  write: (value) => writeYaml(value),
  edit: editYaml,
  reorder: editYaml,
};
