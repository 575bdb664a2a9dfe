import type { Format } from "../formats/format.js";
import { modcfg } from "../formats/modcfg.js";
import { objectOf, type Parsed } from "../formats/read.js";
import { toml } from "../formats/toml.js";
import { writeAs } from "../formats/write.js";
import { yaml } from "../formats/yaml.js";
import { Module } from "../values/module.js";
import { writeAnnotated } from "./annotated.js";
import { collectNotes } from "./notes.js";

export interface Converted {
  text: string;
  /** How many comments did not come along. */
  lostComments: number;
}

function writeItems(items: unknown[], format: Format): string {
  const plain = items.map((item) => (item instanceof Module ? { [item.name]: item.contents } : item));
  if (format === yaml) return plain.map((item) => writeAs(yaml, item)).join("---\n");
  return writeAs(format, format === toml ? { items: plain } : plain);
}

/** With `keepsItems`, the items are written one by one, and not as one object. */
export function convert(source: Parsed, target: Format, keepsItems: boolean): Converted {
  if (target === modcfg) {
    return {
      text: source.format === modcfg ? source.text : writeAnnotated(source.items, collectNotes(source)),
      lostComments: 0,
    };
  }
  const text = keepsItems ? writeItems(source.items, target) : writeAs(target, objectOf(source));
  return { text, lostComments: source.comments?.length ?? 0 };
}
