import type { Document, Node, Pair, ScalarTag, YAMLSeq } from "yaml";
import { applySplices } from "../edit/splice.js";
import type { Path } from "../errors.js";
import { yamlLibrary } from "../files/libraries.js";
import { DEFAULT_MAX_SIZE } from "../syntax/source.js";
import { MAX_DEPTH, TOO_DEEP } from "../syntax/tree.js";
import { spellAsText } from "../values/as-text.js";
import { readDate, wrapDate } from "../values/date.js";
import { setKey } from "../values/value.js";
import type { Comment, Format, Place, ReadContext } from "./format.js";
import { narrow } from "./shared.js";

const READ = { intAsBigInt: true, merge: true, prettyErrors: false } as const;
// With `compat`, text such as "no" is quoted, for the readers that know only YAML 1.1.
const WRITE = { lineWidth: 0, compat: "yaml-1.1", aliasDuplicateObjects: false } as const;

/** A scalar that was not changed. The library would print 0644 as 644, and quote `on`. */
class Verbatim extends String {}

const AS_WRITTEN: ScalarTag = {
  tag: "!verbatim",
  default: true,
  identify: (value) => value instanceof Verbatim,
  resolve: String,
  stringify: ({ value }) => String(value),
};

/** Builds values from the nodes: `toJS` would drop tags, respell keys such as 1.10, and count no merged alias. */
class Reader {
  readonly places: Place[] = [];
  readonly #context: ReadContext;
  #anchors = new Map<string, Node>();
  #targets = new Map<Node, Node | undefined>();
  #budget: number;

  constructor(text: string, context: ReadContext) {
    this.#context = context;
    // Aliases may make a hundred times as much as is written out, which is the library's own limit.
    this.#budget = Math.min(100 * text.length + 1e4, DEFAULT_MAX_SIZE / 8 + text.length);
  }

  document({ contents }: Document.Parsed, index: number): unknown {
    this.#anchors.clear();
    this.places.push({ path: [index], start: contents!.range[0], end: contents!.range[1] });
    return this.#value(contents, [index], false);
  }

  #value(node: Node | null, path: Path, isCopy: boolean): unknown {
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
      return this.#value(target, path, true);
    }
    if (node.anchor && !isCopy) this.#anchors.set(node.anchor, node);
    if (node.tag && !/^(!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|timestamp))$/.test(node.tag)) {
      fail(
        `the tag ${node.tag.replace("tag:yaml.org,2002:", "!!")} has no meaning outside YAML; write the value that it stands for`,
      );
    }
    if (isScalar(node)) {
      if (!(node.value instanceof Date)) return typeof node.value === "bigint" ? narrow(node.value) : node.value;
      const date = readDate(wrapDate(node.source!.replace("t", "T").replace(/ +(?=[Z+-])/, "")));
      return "code" in date ? fail(date.reason) : date;
    }
    if (path.length > MAX_DEPTH) fail(TOO_DEEP, "too-deep");
    if (!isSeq(node)) return this.#map(node.items as Pair<Node, Node | null>[], path, isCopy);
    return (node.items as Node[]).map((item, index) => this.#entry(item, item, [...path, index], isCopy));
  }

  #entry(first: Node, value: Node | null, path: Path, isCopy: boolean): unknown {
    if (!isCopy) this.places.push({ path, start: first.range![0], end: (value ?? first).range![1] });
    return this.#value(value, path, isCopy);
  }

  #map(pairs: Pair<Node, Node | null>[], path: Path, isCopy: boolean): Record<string, unknown> {
    const map: Record<string, unknown> = {};
    const written = new Set<string>();
    for (const { key, value } of pairs) {
      const fail = (reason: string): never => this.#context.fail(key.range![0], reason);
      if (!yamlLibrary().isScalar(key)) return fail("a key must be text, not a list, a map or an alias");
      if (key.anchor && !isCopy) this.#anchors.set(key.anchor, key);
      const name = typeof key.value === "string" ? key.value : key.source!;
      if (name !== "<<" || key.type !== "PLAIN") {
        if (written.has(name)) this.#context.fail(key.range![0], "this key is already in this map", "duplicate-key");
        written.add(name);
        setKey(map, name, this.#entry(key, value, [...path, name], isCopy));
        continue;
      }
      const before = Object.keys(map).length;
      for (const merged of [this.#value(value, [...path, name], isCopy)].flat()) {
        if (typeof merged !== "object" || merged === null) return fail("<< merges only maps");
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

/** The library takes it for text. */
const withoutLoneCR = (text: string): string => text.replace(/\r(?!\n)/g, "\n");

const isEmpty = ({ contents }: Document.Parsed): boolean => !contents || contents.range[0] === contents.range[1];

export const yaml: Format = {
  name: "yaml",
  aliases: ["yml"],
  extensions: [".yaml", ".yml"],

  read(source, context) {
    const text = withoutLoneCR(source);
    // Its check for repeated keys takes quadratic time.
    const documents = yamlLibrary().parseAllDocuments(text, { ...READ, uniqueKeys: false });
    const [error] = "empty" in documents ? documents.errors : documents.flatMap(({ errors }) => errors);
    if (error?.message.includes("call stack")) context.fail(error.pos[0], TOO_DEEP, "too-deep");
    if (error) context.fail(error.pos[0], `this is not YAML: ${error.message}`);
    const reader = new Reader(text, context);
    const items = documents
      .filter((document) => !isEmpty(document))
      .map((document, index) => reader.document(document, index));
    return { items, places: reader.places, comments: commentsIn(text) };
  },

  spell: spellAsText,

  write: (value) => yamlLibrary().stringify(value, WRITE),

  edit(text, { kind, path, value }) {
    const { isAlias, isScalar, parseDocument, stringify, visit } = yamlLibrary();
    const document = parseDocument(withoutLoneCR(text), { ...READ, customTags: [AS_WRITTEN] });
    if (path.some((_, depth) => isAlias(document.getIn(path.slice(0, depth), true)))) {
      throw new Error("it is inside an alias");
    }
    const old = kind === "set" ? document.getIn(path, true) : undefined;
    // Printing the whole document may respell other lines, so a scalar is replaced in place.
    if (
      isScalar(old) &&
      old.source &&
      !old.tag &&
      !old.type?.startsWith("BLOCK") &&
      (typeof value !== "object" || value === null)
    ) {
      const written = stringify([value], {
        ...WRITE,
        collectionStyle: "flow",
        flowCollectionPadding: false,
        defaultStringType: old.type ?? "PLAIN",
      });
      if (written.indexOf("\n") === written.length - 1) {
        return applySplices(text, [{ start: old.range![0], end: old.range![1], text: written.slice(1, -2) }]);
      }
    }
    if (kind === "delete") document.deleteIn(path);
    else if (kind === "insert") {
      (document.getIn(path.slice(0, -1)) as YAMLSeq).items.splice(Number(path.at(-1)), 0, value);
    } else {
      const { comment, commentBefore } = (old ?? {}) as Node;
      document.setIn(
        path,
        Object.assign(document.createNode(value), { comment: comment?.split("\n")[0], commentBefore }),
      );
    }
    visit(document, {
      Scalar(_, node) {
        const isKept =
          node.type === "PLAIN" &&
          node.source &&
          !node.tag &&
          text.slice(node.range![0], node.range![1]) === node.source;
        if (isKept) node.value = new Verbatim(node.source!);
      },
    });
    const indent = /^\S.*:\s*?\n( +)[^\s#]/m.exec(text)?.[1]!.length ?? 2;
    const printed = document.toString({
      ...WRITE,
      indent,
      indentSeq: !/^( *)\S.*:\r?\n\1- /m.test(text),
      flowCollectionPadding: /[[{] \S/.test(text),
    });
    return applySplices(text, [{ start: 0, end: text.length, text: printed.replaceAll("\r\n", "\n") }]);
  },
};
