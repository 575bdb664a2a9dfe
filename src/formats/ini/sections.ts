// What a section's header means: nested keys, or one name with dots in it. Releases have saved both, so the schema decides.
import type { Shape } from "../../schema/shape/shape.js";
import { MAX_DEPTH } from "../../syntax/tree.js";
import { mention } from "../../text/characters.js";
import { pathKey } from "../../values/path.js";
import type { ReadContext } from "../format.js";
import { GIT_SUBSECTION } from "./dialect.js";
import type { IniHeader, IniPair, IniStatement } from "./statement.js";

const QUOTE_OR_GLOB = /["*?{[]/;

const splitHeader = (header: string): string[] => header.split(".", MAX_DEPTH).map((name) => name.trim());

/** As `[*.md]`, `[testenv:py3.11]` and `[a..b]` are. */
const isAmbiguous = (header: string, names: string[]): boolean =>
  names.length > 1 && (QUOTE_OR_GLOB.test(header) || names[0]!.includes(":") || names.includes(""));

const isOnlyMap = (shape: Shape): boolean => shape.types.length > 0 && shape.types.every((type) => type === "object");

/** How many of a section's pairs the schema has no use for, if the section is at `path`. */
function countMismatches(root: Shape, path: string[], pairs: IniPair[]): number {
  const shape = root.at(path);
  if (!root.allows(path) || (shape.types.length > 0 && !shape.is("object") && !shape.is("array"))) return Infinity;
  // A section without pairs once had some.
  if (pairs.length === 0) return Number(isOnlyMap(shape.child("")));
  return pairs.filter(({ key, value }) => {
    const name = key.replace(/\[\]$/, "");
    return !shape.allows([name]) || isOnlyMap(shape.child(name)) !== (value === "{}" && shape.child(name).is("object"));
  }).length;
}

/** Nothing if the schema takes both readings equally well. */
function choosePathBySchema(header: string, pairs: IniPair[], shape: Shape): string[] | undefined {
  const readings = [[header.trim()], splitHeader(header)]
    .map((path) => ({ path, misfits: countMismatches(shape, path, pairs) }))
    .filter(({ misfits }) => misfits < Infinity);
  const named = readings.filter(({ path }) => shape.keys.includes(path[0]!));
  const [first, second] = (named.length > 0 ? named : readings).toSorted((a, b) => a.misfits - b.misfits);
  return first?.misfits === second?.misfits ? undefined : first!.path;
}

/** What the schema may have for the keys under a header, by either reading. */
export function shapesUnder(header: string | undefined, shape: Shape): Shape[] {
  const paths = header === undefined ? [[]] : [splitHeader(header), [header.trim()]];
  return paths.filter((path) => shape.allows(path)).map((path) => shape.at(path));
}

function warnOfUnsplitHeader({ header, start }: IniHeader, context: ReadContext): void {
  const [outer, inner] = splitHeader(header);
  // Without settings there is no schema to choose by, so a plain pattern such as `[*.md]` passes.
  if (context.shape ? GIT_SUBSECTION.test(header) : !outer || !inner || QUOTE_OR_GLOB.test(outer)) return;
  const choice = "; to choose, give a schema that has either this key or the nested keys";
  context.warn(
    start,
    `the section ${mention(header.trim())} is read as one name, and is not split at its dots${context.shape ? choice : ""}`,
  );
}

/** The path of each header. One that would nest in a key with a value is one name, as `[options.packages.find]` beside `packages`. */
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
