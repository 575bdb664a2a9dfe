// Builds the value of an INI text. The `ini` package cuts a value at `#`, takes any broken line for a key, and keeps no
// comments.
import { pathKey, valueAt } from "../../values/path.js";
import { isPlainObject, setKey } from "../../values/value.js";
import type { Comment, ReadContext } from "../format.js";
import { addUniqueKey, ensureMapAt } from "../shared.js";
import { explainUnsplitCommas } from "./lists.js";
import { IniScanner } from "./scanner.js";
import { sectionPaths } from "./sections.js";
import type { IniPlace } from "./statement.js";

/**
 * Parses an INI text into one map, with its places and comments. Sections become nested maps, and a key that is
 * repeated or ends in `[]` becomes a list.
 */
export function readIni(
  text: string,
  context: ReadContext,
): { items: [object]; places: IniPlace[]; comments: Comment[] } {
  const root = {};
  const places: IniPlace[] = [];
  /** The place of each key that has one value so far. Its path gets the index 0 if the key is repeated. */
  const singles = new Map<string, IniPlace>();
  const scanner = new IniScanner(text, context);
  let names: string[] = [];
  let section: Record<string, unknown> = root;
  const statements = [...scanner.statements()];
  const paths = sectionPaths(statements, context);
  for (const statement of statements) {
    const { start, end } = statement;
    if ("header" in statement) {
      names = paths.get(statement)!;
      section = ensureMapAt(root, names, start, context);
      places.push({ path: [0, ...names], start, end });
      continue;
    }
    const { value, isQuoted } = statement;
    const key = statement.key.replace(/\[\]$/, "");
    const place: IniPlace = { path: [0, ...names, key], start, end, isQuoted, pair: statement };
    const [old, id] = [valueAt(section, [key]), pathKey(place.path)];
    places.push(place);
    if (key === statement.key && old === undefined) {
      setKey(section, key, value);
      singles.set(id, place);
      continue;
    }
    // A key with `[]`, or a repeated one, is a list.
    if (isPlainObject(old)) addUniqueKey(section, key, value, start, context);
    const list: unknown[] = Array.isArray(old) ? old : old === undefined ? [] : [old];
    const first = singles.get(id);
    if (first && singles.delete(id)) first.path = [...first.path, 0];
    place.path = [...place.path, list.push(value) - 1];
    setKey(section, key, list);
  }
  for (const { path, start, pair } of singles.values()) {
    const doubt = pair!.lines && explainUnsplitCommas(String(pair!.value));
    const shape = doubt ? context.shape?.at(path.slice(1)) : undefined;
    if (doubt && shape?.is("array") && !shape.takesAnyText) context.warn(start, doubt);
  }
  return { items: [root], places, comments: scanner.comments };
}
