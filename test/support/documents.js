// Generated documents, written in every way that the language allows, with comments wherever one can stand.
import fc from "fast-check";
import { Module, loads } from "../../src/index.js";
import { containersOf } from "./values.js";

class Spelled {
  constructor(text) {
    this.text = text;
  }
}

const LINES = [
  "",
  "text",
  "  indented",
  "trailing  ",
  "\ttab",
  "  ",
  "# no comment",
  "- x: 1",
  "\\n",
  "it's",
  'a "b" c',
];

const multiLine = fc
  .tuple(
    fc.constantFrom("", "t", "tl", "tlr", "r"),
    fc.constantFrom('"""', "'''"),
    fc.array(fc.constantFrom(...LINES), { minLength: 1, maxLength: 5 }),
    fc.constantFrom("", "    "),
  )
  .map(([prefix, quotes, lines, margin]) => prefix + quotes + lines.join(`\n${margin}`) + quotes);

const oneLine = fc.constantFrom(
  "1",
  "-2.5",
  "+3",
  "1e3",
  "12345678901234567890",
  "true",
  "null",
  "word",
  "größe",
  "mod",
  "date",
  ":red",
  ":Fruit.lime",
  '""',
  "''",
  '"a # b"',
  "'it\\'s'",
  `'say "hi"'`,
  '"a\\\\"',
  '"\\d+"',
  'l" x"',
  '""two""',
  '"字😀"',
  `"${"long ".repeat(9)}"`,
  "date(2021-04-19)",
  "datetime ( 2021-04-19T10:30Z )",
);

const KEYS = ["a", "b", "c", "name", "mod", "true", "größe", "two words", "it's", "__proto__", "t", "1"];
const scalars = fc.oneof({ weight: 6, arbitrary: oneLine }, multiLine).map((text) => new Spelled(text));
const bodies = containersOf(scalars, fc.constantFrom(...KEYS));

const isScalar = (value) => value instanceof Spelled || typeof value === "number";
const entriesOf = (value) => (Array.isArray(value) ? value.map((item) => [undefined, item]) : Object.entries(value));
const mayBeBlock = (value) => !isScalar(value) && entriesOf(value).length > 0;

function valueOf(value) {
  if (value instanceof Module) return new Module(value.name, valueOf(value.contents));
  if (value instanceof Spelled) return loads(`[${value.text}]`, { keepEnumRefs: true })[0][0];
  if (typeof value === "number") return value;
  if (Array.isArray(value)) return value.map(valueOf);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, valueOf(each)]));
}

/** The first option of each choice is the plainest, so that a failing case shrinks well. */
class Writer {
  text = "";
  #comments = 0;
  #next = 0;
  #hasFlushList = false;

  constructor(choices, { ignores, tabs }) {
    Object.assign(this, { choices, ignores, tabs });
  }

  pick(...options) {
    return options[(this.choices[this.#next++] ?? 0) % options.length];
  }

  oneIn(count) {
    return this.pick(...Array.from({ length: count }, (_, index) => index === count - 1));
  }

  get column() {
    const line = this.text.slice(this.text.lastIndexOf("\n") + 1);
    return [...line].reduce((column, character) => (character === "\t" ? column + 4 - (column % 4) : column + 1), 0);
  }

  comment() {
    return `# c${++this.#comments}${this.pick("", " 'x", " ]: {", "  ")}`;
  }

  startLine(column) {
    while (this.oneIn(4)) {
      const line = this.ignores && this.oneIn(3) ? "# prettier-ignore" : this.oneIn(3) ? "" : this.comment();
      this.text += `${" ".repeat(this.pick(column, column, 0, column + 1, column + 4, column + 9))}${line}\n`;
    }
    this.text += this.tabs ? "\t".repeat(column >> 2) + " ".repeat(column % 4) : " ".repeat(column);
  }

  newLine(column) {
    const commentColumn = this.column + 1;
    const hasComment = this.oneIn(4);
    this.text += `${hasComment ? ` ${this.comment()}` : this.pick("", "", " ")}\n`;
    if (hasComment && this.oneIn(4)) this.text += `${" ".repeat(commentColumn)}${this.comment()}\n`;
    this.startLine(column);
  }

  name(name) {
    const isBare = /^[\p{L}_]+$/u.test(name) && !this.oneIn(4);
    this.text += isBare ? name : name.includes("'") || !this.oneIn(2) ? `"${name}"` : `'${name}'`;
    this.text += this.pick(":", ":", " =", "=", " =>", "->", " :");
  }

  deeper(column) {
    return column + this.pick(4, 2, 1, 8);
  }

  inline(value, column) {
    if (isScalar(value)) this.text += value.text ?? value;
    else this.brackets(value, column);
  }

  /** What follows a key, a bullet or a module's name at `column`. */
  body(value, column, owner) {
    if (!mayBeBlock(value) || this.oneIn(3)) {
      if (this.oneIn(5)) this.newLine(this.deeper(column));
      else this.text += this.pick(" ", "  ");
      return this.inline(value, column);
    }
    const isFlush = owner === "key" && Array.isArray(value) && this.oneIn(3);
    this.#hasFlushList ||= isFlush;
    if (owner === "bullet" && !this.oneIn(3)) this.text += this.pick(" ", "   ", "\t");
    else this.newLine(isFlush ? column : this.deeper(column));
    this.block(value);
  }

  block(value) {
    const { column } = this;
    for (const [index, [key, each]] of entriesOf(value).entries()) {
      if (index > 0) this.newLine(column);
      if (key === undefined) this.text += this.pick("-", "-", "*", "+");
      else this.name(key);
      this.body(each, column, key === undefined ? "bullet" : "key");
    }
  }

  brackets(value, column) {
    const inner = this.pick(column + 4, column + 2, 0);
    const isOpen = this.oneIn(2);
    const entries = entriesOf(value);
    let followsBlock = false;
    this.text += Array.isArray(value) ? "[" : "{";
    for (const [index, [key, each]] of entries.entries()) {
      const holdsBlock = key !== undefined && mayBeBlock(each) && this.oneIn(3);
      const startsLine = isOpen || holdsBlock || followsBlock || this.oneIn(6);
      if (index > 0 && (!startsLine || this.oneIn(2))) this.text += ",";
      if (startsLine) this.newLine(inner);
      else this.text += this.pick(" ", "");
      if (key !== undefined) this.name(key);
      if (holdsBlock || (key !== undefined && this.oneIn(8))) this.newLine(inner + 4);
      else if (key !== undefined) this.text += " ";
      if (holdsBlock) this.block(each);
      else this.inline(each, inner);
      followsBlock = holdsBlock;
    }
    if (entries.length > 0 && this.oneIn(3)) this.text += ",";
    if (isOpen) this.newLine(this.pick(column, 0));
    this.text += Array.isArray(value) ? "]" : "}";
  }

  document(items) {
    const column = this.pick(0, 0, 0, 2);
    let openBlock;
    for (const [index, item] of items.entries()) {
      if (index === 0) this.startLine(column);
      else this.newLine(column);
      const kind = Array.isArray(item) ? "list" : "map";
      const wouldMerge = kind === openBlock || (kind === "list" && this.#hasFlushList);
      const isBlock = !(item instanceof Module) && mayBeBlock(item) && !wouldMerge && !this.oneIn(4);
      openBlock = isBlock ? kind : undefined;
      if (item instanceof Module) {
        this.text += this.pick("module ", "mod ", "MODULE  ");
        this.name(item.name);
        this.body(item.contents, column, "module");
      } else if (isBlock) this.block(item);
      else this.brackets(item, column);
    }
    if (!this.oneIn(5)) this.newLine(0);
    return this.text;
  }
}

const modules = (name) => bodies.map((body) => new Module(name, body));

export const anyItems = fc.array(fc.oneof(bodies, bodies, modules("m"), modules("my module")), { maxLength: 3 });

/** Items that `toObject` accepts. */
export const objectItems = fc.oneof(
  fc.tuple(bodies),
  fc.tuple(modules("m")),
  fc.tuple(bodies, modules("m"), modules("my module")).map((all) => all.filter((item) => !Array.isArray(item))),
);

/** Gives `{ text, items }`. The items are known from how the text was made, and not from loading it. */
export function documents({ items = anyItems, ignores = false } = {}) {
  return fc
    .tuple(items, fc.array(fc.nat(359), { maxLength: 400, size: "max" }), fc.boolean())
    .map(([all, choices, tabs]) => ({
      text: new Writer(choices, { ignores, tabs }).document(all),
      items: all.map(valueOf),
    }));
}
