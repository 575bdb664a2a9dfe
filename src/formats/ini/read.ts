// Read here, since the `ini` package cuts a value at `#`, takes any broken line for a key, and keeps no comments.
import { pathKey, valueAt } from "../../values/path.js";
import { isPlainObject, setKey } from "../../values/value.js";
import type { Comment, Place, ReadContext } from "../format.js";
import { addKey, sectionAt } from "../shared.js";
import { Scanner } from "./lines.js";

export interface Line extends Place {
  /** Of a pair. A key without a value has it at its end. */
  valueStart?: number;
}

/** `[a.b]` nests. `[branch "v1.2"]`, `[*.md]` and `[testenv:py3.11]` are one name each. */
export function sectionNames(header: string): string[] {
  const names = header.split(".").map((name) => name.trim());
  const nests = /^[\p{L}\p{M}\p{N}_$ -]+$/u.test(names[0]!) && !/["*?{[]/.test(header) && !names.includes("");
  return nests ? names : [header.trim()];
}

export function readIni(text: string, context: ReadContext): { items: [object]; places: Line[]; comments: Comment[] } {
  const root = {};
  const places: Line[] = [];
  /** For each key that has one value so far, its place. */
  const singles = new Map<string, Line>();
  const scanner = new Scanner(text, context);
  let names: string[] = [];
  let section: Record<string, unknown> = root;
  for (const statement of scanner.statements()) {
    const { start, end } = statement;
    if ("header" in statement) {
      names = sectionNames(statement.header);
      section = sectionAt(root, names, start, context);
      places.push({ path: [0, ...names], start, end });
      continue;
    }
    const { value, valueStart, isQuoted } = statement;
    const key = statement.key.replace(/\[\]$/, "");
    const place: Line = { path: [0, ...names, key], start, valueStart, end, isQuoted };
    const [old, id] = [valueAt(section, [key]), pathKey(place.path)];
    places.push(place);
    if (key === statement.key && old === undefined) {
      setKey(section, key, value);
      singles.set(id, place);
      continue;
    }
    // A key with `[]`, or a repeated one, is a list.
    if (isPlainObject(old)) addKey(section, key, value, start, context);
    const list: unknown[] = Array.isArray(old) ? old : old === undefined ? [] : [old];
    const first = singles.get(id);
    if (first && singles.delete(id)) first.path = [...first.path, 0];
    place.path = [...place.path, list.push(value) - 1];
    setKey(section, key, list);
  }
  return { items: [root], places, comments: scanner.comments };
}
