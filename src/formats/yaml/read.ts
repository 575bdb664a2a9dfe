import type { Document, Node, Pair, Scalar } from "yaml";
import type { Path } from "../../errors.js";
import { yamlLibrary } from "../../files/libraries.js";
import { DEFAULT_MAX_SIZE } from "../../syntax/source.js";
import { MAX_DEPTH, TOO_DEEP } from "../../syntax/tree.js";
import { readDate, wrapDate } from "../../values/date.js";
import { toWrittenNumber } from "../../values/number.js";
import { isPlainObject, setKey } from "../../values/value.js";
import type { Comment, Place, ReadContext, ReadResult } from "../format.js";
import { narrowBigInt } from "../shared.js";
import { lacksLineBreak } from "./last-block.js";

export const PARSE_OPTIONS = { intAsBigInt: true, merge: true, prettyErrors: false } as const;

/** Returns a key as a string. A key that is not a string, such as `1.10` or `true`, gives its text as written. */
export const nameOfKey = (key: Scalar): string => (typeof key.value === "string" ? key.value : key.source!);

/**
 * A reader that builds values from the library's nodes, and records their places. The library's `toJS` would drop tags,
 * turn the key `1.10` into `1.1`, and not count merged aliases against its limit.
 */
class YamlReader {
  readonly places: Place[] = [];
  readonly #text: string;
  readonly #context: ReadContext;
  #anchors = new Map<string, Node>();
  /** The node that each alias meant where it was written. A later anchor may reuse the name. */
  #targets = new Map<Node, Node | undefined>();
  /** The number of nodes that may still be read, which limits how far aliases expand. */
  #budget: number;

  constructor(text: string, context: ReadContext) {
    this.#text = text;
    this.#context = context;
    // Aliases may expand the text a hundredfold, which is the library's own limit.
    this.#budget = Math.min(100 * text.length + 1e4, DEFAULT_MAX_SIZE / 8 + text.length);
  }

  /** Returns the value of a non-empty document, and records its places under the item `index`. */
  readDocument({ contents }: Document.Parsed, index: number): unknown {
    this.#anchors.clear();
    this.places.push({ path: [index], start: contents!.range[0], end: contents!.range[1] });
    return this.#readValue(contents, [index], false);
  }

  /**
   * Returns the value of a node, with aliases resolved. `isCopy` is true for a node that is reached through an alias,
   * whose places and anchors are not recorded again.
   */
  #readValue(node: Node | null, path: Path, isCopy: boolean): unknown {
    if (!node) return null;
    const { isAlias, isScalar, isSeq } = yamlLibrary();
    const fail = (...problem: [string, ("too-deep" | "too-large")?]): never =>
      this.#context.fail(node.range![0], ...problem);
    if (--this.#budget < 0) fail("the aliases of this file expand to too much", "too-large");
    if (isAlias(node)) {
      if (!isCopy) this.#targets.set(node, this.#anchors.get(node.source));
      const target = this.#targets.get(node) ?? fail(`there is no anchor &${node.source} before this`);
      if (target.range![0] <= node.range![0] && node.range![0] < target.range![1]) {
        fail("this alias stands inside its own anchor");
      }
      return this.#readValue(target, path, true);
    }
    if (node.anchor && !isCopy) this.#anchors.set(node.anchor, node);
    if (node.tag && !/^(!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|timestamp))$/.test(node.tag)) {
      fail(
        `the tag ${node.tag.replace("tag:yaml.org,2002:", "!!")} has no meaning outside YAML; write the value that it stands for`,
      );
    }
    if (isScalar(node)) {
      if (!isCopy) this.#warnOfLeadingZero(node);
      if (lacksLineBreak(this.#text, node)) {
        return this.#readScalar({ ...node, value: String(node.value).slice(0, -1) }, fail);
      }
      if (!(node.value instanceof Date)) return this.#readScalar(node, fail);
      const date = readDate(wrapDate(node.source!.replace("t", "T").replace(/ +(?=[Z+-])/, "")));
      return "code" in date ? fail(date.reason) : date;
    }
    if (path.length > MAX_DEPTH) fail(TOO_DEEP, "too-deep");
    if (!isSeq(node)) return this.#readMap(node.items as Pair<Node, Node | null>[], path, isCopy);
    return (node.items as Node[]).map((item, index) => this.#readEntry(item, item, [...path, index], isCopy));
  }

  /** Warns of an integer such as `0644`, which is octal in YAML 1.1 and decimal in YAML 1.2. */
  #warnOfLeadingZero({ value, source = "", range }: Scalar): void {
    if (typeof value !== "bigint" || !/^[+-]?0\d+$/.test(source)) return;
    const change = this.#context.hasSecrets ? "this number lost its leading zero" : `${source} became ${value}`;
    this.#context.warn(range![0], `${change}; check that, since YAML 1.1 and 1.2 read it differently`);
  }

  /** Returns the value of a scalar that is not a date. Fails if it does not fit its tag, as in `!!int abc`. */
  #readScalar(
    { value, tag, source = "" }: Pick<Scalar, "value" | "tag" | "source">,
    fail: (reason: string) => never,
  ): unknown {
    const type = /:(int|float|bool|null|timestamp)$/.exec(tag ?? "")?.[1];
    // The library gives a string for a scalar that does not fit its tag, and also for `!!float 1`, which is valid.
    if (type && typeof value === "string") {
      if (type !== "float" || !/^[+-]?\d+$/.test(value)) fail(`this does not fit its tag !!${type}`);
      [value, source] = [Number(value), `${value}.0`];
    }
    const scalar = typeof value === "bigint" ? narrowBigInt(value) : value;
    return (this.#context.keepsSpelling && typeof scalar === "number" && toWrittenNumber(scalar, source)) || scalar;
  }

  /** Records the place of a pair or an item that starts at the node `first`, and returns its value. */
  #readEntry(first: Node, value: Node | null, path: Path, isCopy: boolean): unknown {
    if (!isCopy) this.places.push({ path, start: first.range![0], end: (value ?? first).range![1] });
    return this.#readValue(value, path, isCopy);
  }

  /** Returns the map of these pairs, with `<<` merged in. Fails on a repeated key, or one that is not a scalar. */
  #readMap(pairs: Pair<Node, Node | null>[], path: Path, isCopy: boolean): Record<string, unknown> {
    const map: Record<string, unknown> = {};
    const written = new Set<string>();
    for (const { key, value } of pairs) {
      const fail = (reason: string): never => this.#context.fail(key.range![0], reason);
      if (!yamlLibrary().isScalar(key)) return fail("a key must be text, not a list, a map or an alias");
      if (key.anchor && !isCopy) this.#anchors.set(key.anchor, key);
      const name = nameOfKey(key);
      if (key.type === "PLAIN" && name.startsWith("\u00a0")) {
        this.#context.warn(key.range![0], "this key starts with a no-break space (U+00A0), which does not indent");
      }
      if (name !== "<<" || key.type !== "PLAIN") {
        if (written.has(name)) this.#context.fail(key.range![0], "this key is already in this map", "duplicate-key");
        written.add(name);
        setKey(map, name, this.#readEntry(key, value, [...path, name], isCopy));
        continue;
      }
      const before = Object.keys(map).length;
      for (const merged of [this.#readValue(value, [...path, name], isCopy)].flat()) {
        if (!isPlainObject(merged)) return fail("<< merges only maps");
        for (const [other, each] of Object.entries(merged)) if (!Object.hasOwn(map, other)) setKey(map, other, each);
      }
      const first = Object.keys(map)[before];
      if (!isCopy && first !== undefined) {
        this.places.push({ path: [...path, first], start: key.range![0], end: value!.range![1] });
      }
    }
    return map;
  }
}

/** Returns all comments of a YAML text, in order. */
function commentsIn(text: string): Comment[] {
  const comments: Comment[] = [];
  const search = (token: unknown): void => {
    if (typeof token !== "object" || token === null) return;
    const { type, offset, source } = token as { type?: string; offset: number; source: string };
    if (type === "comment") comments.push({ start: offset, end: offset + source.length, text: source.slice(1) });
    else Object.values(token).forEach(search);
  };
  search([...new (yamlLibrary().Parser)().parse(text)]);
  return comments.toSorted((a, b) => a.start - b.start);
}

/** Replaces each CR that has no LF after it by LF, since the library does not take it for a line break. */
export const replaceLoneCR = (text: string): string => text.replace(/\r(?!\n)/g, "\n");

export const isEmptyDocument = ({ contents }: Document.Parsed): boolean =>
  !contents || contents.range[0] === contents.range[1];

/** Parses a YAML text into one item for each non-empty document, with the places and comments. */
export function readYaml(source: string, context: ReadContext): ReadResult {
  const text = replaceLoneCR(source);
  // The library's check for repeated keys takes quadratic time, so `YamlReader` does that check.
  const documents = yamlLibrary().parseAllDocuments(text, { ...PARSE_OPTIONS, uniqueKeys: false });
  const [error] = "empty" in documents ? documents.errors : documents.flatMap(({ errors }) => errors);
  if (error?.message.includes("call stack")) context.fail(error.pos[0], TOO_DEEP, "too-deep");
  if (error) context.fail(error.pos[0], `this is not YAML: ${error.message}`);
  const reader = new YamlReader(text, context);
  const items = documents
    .filter((document) => !isEmptyDocument(document))
    .map((document, index) => reader.readDocument(document, index));
  return { items, places: reader.places, comments: commentsIn(text) };
}
