// Read here, since the `ini` package cuts a value at `#`, takes any broken line for a key, and keeps no comments.
import { mention } from "../../text/characters.js";
import { MAX_DEPTH } from "../../syntax/tree.js";
import { pathKey, valueAt } from "../../values/path.js";
import { isPlainObject, setKey } from "../../values/value.js";
import type { Comment, Place, ReadContext } from "../format.js";
import { addKey, sectionAt } from "../shared.js";
import { Scanner, type Statement } from "./lines.js";

const NOT_PLAIN = /["*?{[]/;

export interface IniPlace extends Place {
  /** Of a pair. A key without a value has it at its end. */
  valueStart?: number;
}

/**
 * `[a.b]` nests. `[branch "v1.2"]`, `[*.md]` and `[testenv:py3.11]` are one name each, and so is a name that would
 * nest in one of the `valued` keys, as `[options.packages.find]` does beside `packages`.
 */
function sectionNames(header: string, valued: Set<string>): string[] {
  const names = header.split(".").map((name) => name.trim());
  const isBlocked = (_: string, index: number): boolean => valued.has(pathKey(names.slice(0, index + 1)));
  const isOneName = NOT_PLAIN.test(header) || names[0]!.includes(":") || names.includes("");
  return isOneName || names.slice(0, MAX_DEPTH).some(isBlocked) ? [header.trim()] : names;
}

function valuedKeys(statements: Statement[]): Set<string> {
  const valued = new Set<string>();
  let names: string[] = [];
  for (const statement of statements) {
    if ("header" in statement) names = sectionNames(statement.header, new Set()).slice(0, MAX_DEPTH);
    else valued.add(pathKey([...names, statement.key]));
  }
  return valued;
}

export function readIni(
  text: string,
  context: ReadContext,
): { items: [object]; places: IniPlace[]; comments: Comment[] } {
  const root = {};
  const places: IniPlace[] = [];
  /** For each key that has one value so far, its place. */
  const singles = new Map<string, IniPlace>();
  const scanner = new Scanner(text, context);
  let names: string[] = [];
  let section: Record<string, unknown> = root;
  const statements = [...scanner.statements()];
  const valued = valuedKeys(statements);
  for (const statement of statements) {
    const { start, end } = statement;
    if ("header" in statement) {
      names = sectionNames(statement.header, valued);
      // Such a header may have been written for nested keys.
      const [outer, inner] = names[0]!.split(".");
      if (outer && inner && !NOT_PLAIN.test(outer) && (outer.includes(":") || NOT_PLAIN.test(names[0]!))) {
        context.warn(start, `the section ${mention(names[0]!)} is read as one name, and is not split at its dots`);
      }
      section = sectionAt(root, names, start, context);
      places.push({ path: [0, ...names], start, end });
      continue;
    }
    const { value, valueStart, isQuoted } = statement;
    const key = statement.key.replace(/\[\]$/, "");
    const place: IniPlace = { path: [0, ...names, key], start, valueStart, end, isQuoted };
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
