// Decides whether a header with dots means nested keys or one name. Releases have saved both, so the schema decides the
// ambiguous ones.
import type { Shape } from "../../schema/shape/shape.js";
import { MAX_DEPTH } from "../../syntax/tree.js";
import { quoteForMessage } from "../../text/characters.js";
import { pathKey } from "../../values/path.js";
import type { ReadContext } from "../format.js";
import { GIT_SUBSECTION } from "./dialect.js";
import type { IniHeader, IniPair, IniStatement } from "./statement.js";

const QUOTE_OR_GLOB = /["*?{[]/;

/** Splits a header at its dots: `a. b` gives `["a", "b"]`. */
const splitHeader = (header: string): string[] => header.split(".", MAX_DEPTH).map((name) => name.trim());

/** Returns whether a header's dots may be part of one name, as in `[*.md]`, `[testenv:py3.11]` and `[a..b]`. */
const isAmbiguous = (header: string, names: string[]): boolean =>
  names.length > 1 && (QUOTE_OR_GLOB.test(header) || names[0]!.includes(":") || names.includes(""));

/** Returns whether a shape allows maps and no other type. */
const isOnlyMap = (shape: Shape): boolean => shape.types.length > 0 && shape.types.every((type) => type === "object");

/**
 * Returns how many of a section's pairs would not fit the schema if the section were at `path`, or `Infinity` if the
 * schema allows no section there.
 */
function countMismatches(root: Shape, path: string[], pairs: IniPair[]): number {
  const shape = root.at(path);
  if (!root.allows(path) || (shape.types.length > 0 && !shape.is("object") && !shape.is("array"))) return Infinity;
  // An empty section once had pairs, so it fits badly where the schema expects only maps.
  if (pairs.length === 0) return Number(isOnlyMap(shape.child("")));
  return pairs.filter(({ key, value }) => {
    const name = key.replace(/\[\]$/, "");
    return !shape.allows([name]) || isOnlyMap(shape.child(name)) !== (value === "{}" && shape.child(name).is("object"));
  }).length;
}

/**
 * Returns the path that fits the schema better: the header as one name, or split at its dots. Returns `undefined` if
 * they fit equally well, or if neither fits.
 */
function choosePathBySchema(header: string, pairs: IniPair[], shape: Shape): string[] | undefined {
  const readings = [[header.trim()], splitHeader(header)]
    .map((path) => ({ path, misfits: countMismatches(shape, path, pairs) }))
    .filter(({ misfits }) => misfits < Infinity);
  const named = readings.filter(({ path }) => shape.keys.includes(path[0]!));
  const [first, second] = (named.length > 0 ? named : readings).toSorted((a, b) => a.misfits - b.misfits);
  return first?.misfits === second?.misfits ? undefined : first!.path;
}

/**
 * Returns the shapes that the schema has for a section, with its header split at the dots and as one name. An
 * `undefined` header means the top level.
 */
export function shapesUnder(header: string | undefined, shape: Shape): Shape[] {
  const paths = header === undefined ? [[]] : [splitHeader(header), [header.trim()]];
  return paths.filter((path) => shape.allows(path)).map((path) => shape.at(path));
}

/** Warns that a header is read as one name, unless that is clearly what it means, as for git's `[remote "a.b"]`. */
function warnOfUnsplitHeader({ header, start }: IniHeader, context: ReadContext): void {
  const [outer, inner] = splitHeader(header);
  // If no schema is given, a plain pattern such as `[*.md]` gets no warning.
  if (context.shape ? GIT_SUBSECTION.test(header) : !outer || !inner || QUOTE_OR_GLOB.test(outer)) return;
  const choice = "; to choose, give a schema that has either this key or the nested keys";
  context.warn(
    start,
    `the section ${quoteForMessage(header.trim())} is read as one name, and is not split at its dots${context.shape ? choice : ""}`,
  );
}

/**
 * Returns the path of each header, which is normally split at its dots. A header stays one name if it is ambiguous and
 * the schema does not split it, or if it would nest under a key that has a value, as `[options.packages.find]` beside
 * `packages`.
 */
export function sectionPaths(statements: IniStatement[], context: ReadContext): Map<IniHeader, string[]> {
  const sections = new Map<IniHeader | undefined, IniPair[]>([[undefined, []]]);
  let pairs = sections.get(undefined)!;
  for (const statement of statements) {
    if ("header" in statement) sections.set(statement, (pairs = []));
    else pairs.push(statement);
  }
  const valued = new Set<string>();
  const chosen = new Map<IniHeader, string[] | undefined>();
  for (const [section, own] of sections) {
    let names = section ? splitHeader(section.header) : [];
    if (section) {
      const { header } = section;
      chosen.set(
        section,
        isAmbiguous(header, names) ? context.shape && choosePathBySchema(header, own, context.shape) : names,
      );
      names = chosen.get(section) ?? [header.trim()];
    }
    for (const { key } of own) valued.add(pathKey([...names, key]));
  }
  const isBlocked = (names: string[]): boolean =>
    names.some((_, index) => valued.has(pathKey(names.slice(0, index + 1))));
  return new Map(
    Array.from(chosen, ([section, names]) => {
      if (!names && !isBlocked(splitHeader(section.header))) warnOfUnsplitHeader(section, context);
      return [section, names && !isBlocked(names) ? names : [section.header.trim()]];
    }),
  );
}
