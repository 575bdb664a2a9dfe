import type { Format } from "../formats/format.js";
import { modcfg } from "../formats/modcfg.js";
import { objectOf, type Parsed } from "../formats/read.js";
import { toml } from "../formats/toml.js";
import { writeAs } from "../formats/write.js";
import { yaml } from "../formats/yaml.js";
import { counted } from "../syntax/characters.js";
import { Module } from "../values/module.js";
import { writeAnnotated } from "./annotated.js";
import { itemsAsWritten } from "./as-written.js";
import { collectNotes } from "./notes.js";

export interface Converted {
  text: string;
  warnings: string[];
}

function writeItems(items: unknown[], format: Format): string {
  const plain = items.map((item) => (item instanceof Module ? { [item.name]: item.contents } : item));
  if (format === yaml) return plain.map((item) => writeAs(yaml, item)).join("---\n");
  return writeAs(format, format === toml ? { items: plain } : plain);
}

/** With `keepsItems`, the items are written one by one, and not as one object. */
export function convert(source: Parsed, target: Format, keepsItems: boolean): Converted {
  if (target === modcfg && source.format === modcfg) return { text: source.text, warnings: [] };
  const { items, warnings } = itemsAsWritten(source);
  if (target === modcfg) return { text: writeAnnotated(items, collectNotes(source)), warnings };

  const staysYaml = source.format === yaml && target === yaml;
  const text = keepsItems || staysYaml ? writeItems(source.items, target) : writeAs(target, objectOf(source));
  const lost = source.comments?.length ?? 0;
  if (lost > 0) warnings.push(`${source.context.filename}: ${counted(lost, "comment")} did not come along`);
  return { text, warnings };
}
