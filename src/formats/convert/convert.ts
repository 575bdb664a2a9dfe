import type { Path } from "../../errors.js";
import { fileError } from "../../files/errors.js";
import type { Format } from "../format.js";
import { json } from "../json.js";
import { modcfg } from "../modcfg.js";
import { objectOf, parseAs, type Parsed } from "../read.js";
import { toml } from "../toml/toml.js";
import { writeAs } from "../write.js";
import { yaml } from "../yaml/yaml.js";
import { guessValue } from "../../schema/validate/typing.js";
import { counted } from "../../text/characters.js";
import { valuesEqual } from "../../values/equal.js";
import { mapLeaves } from "../../values/leaves.js";
import { pathKey } from "../../values/path.js";
import { writeModCFG } from "./write-modcfg.js";
import { itemsAsWritten } from "./as-written.js";
import { withComments } from "./insert-comments.js";
import { collectNotes, noNotes, type Notes } from "./notes.js";

export interface Converted {
  text: string;
  warnings: string[];
}

/** Converts the strings whose type is beyond doubt: `80` and `true`, but not `1.10`, `007`, `yes`, or anything in quotes. */
export function withInferredTypes(source: Parsed): Parsed {
  const quoted = new Set(source.places?.filter(({ isQuoted }) => isQuoted).map(({ path }) => pathKey(path)));
  const infer = (leaf: unknown, path: Path): unknown =>
    typeof leaf !== "string" || quoted.has(pathKey(path)) || /^[[{](?![\]}]$)/.test(leaf) ? leaf : guessValue(leaf);
  return { ...source, items: mapLeaves(source.items, infer) as unknown[] };
}

/** The notes of all items, as those of the one object that they make. */
function joined({ inner, below }: Notes, path: string[]): Notes {
  const all = path.length > 0 ? inner : new Map([...inner.values()].flatMap((item) => [...item.inner]));
  const nested = [...path].reduceRight<Notes>((notes, step) => ({ ...noNotes(), inner: new Map([[step, notes]]) }), {
    ...noNotes(),
    inner: all,
  });
  return { ...noNotes(), below, inner: new Map([["0", nested]]) };
}

/** `items` are those of `source`, with their numbers as written. */
function writeOther(source: Parsed, items: unknown[], target: Format, keepsItems: boolean): [string, Notes] {
  const notes = collectNotes(source);
  if (target === yaml && keepsItems) return [items.map((item) => writeAs(yaml, item)).join("---\n"), notes];
  if (keepsItems) return [writeAs(target, target === toml ? { items } : items), joined(notes, ["items"])];
  objectOf(source); // which throws unless they make one object
  return [
    writeAs(
      target,
      items.length === 1 ? items[0] : new Map(items.flatMap((item) => [...(item as Map<string, unknown>)])),
    ),
    joined(notes, []),
  ];
}

/** With `keepsItems`, the items are written one by one, and not as one object. */
export function convert(source: Parsed, target: Format, keepsItems: boolean): Converted {
  const { filename } = source.context;
  const slips = source.warnings.map(({ line, reason }) => `${filename}:${line}: ${reason}`);
  if (target === modcfg && source.format === modcfg) return { text: source.text, warnings: slips };
  const { items, warnings } = itemsAsWritten(source);
  warnings.unshift(...slips);
  if (target === modcfg) return { text: writeModCFG(items, collectNotes(source)), warnings };

  const [text, notes] = writeOther(source, items, target, keepsItems || (source.format === yaml && target === yaml));
  if (target === json) {
    const lost = source.comments?.length ?? 0;
    return {
      text,
      warnings: lost > 0 ? [...warnings, `${filename}: ${counted(lost, "comment")} did not come along`] : warnings,
    };
  }
  const plain = parseAs(target, text, { filename });
  const commented = withComments(plain, notes);
  if (!valuesEqual(parseAs(target, commented, { filename }).items, plain.items)) {
    throw fileError("bad-value", filename, `its comments cannot be written as ${target.name} without changing a value`);
  }
  return { text: commented, warnings };
}
