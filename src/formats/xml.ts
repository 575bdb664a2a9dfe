import type { XmlElement, XmlNode } from "@rgrove/parse-xml";
import { dumpError } from "../dump/build-nodes.js";
import type { Path } from "../errors.js";
import { parseXml } from "../files/libraries.js";
import { MAX_DEPTH, TOO_DEEP } from "../syntax/tree.js";
import { lazyPattern } from "../text/characters.js";
import { spellAsText } from "../values/as-text.js";
import { isPlainObject, setKey } from "../values/value.js";
import type { Comment, Codec, Place, ReadContext } from "./format.js";
import { addUniqueKey, leafText } from "./shared.js";

/**
 * Returns the value of an element, and adds the places of it and its descendants to `places`. Attributes and children
 * become keys, a repeated child becomes a list, and text beside them is `#text`. An element with neither gives its
 * text.
 */
function readElement(element: XmlElement, path: Path, places: Place[], context: ReadContext): unknown {
  if (path.length > MAX_DEPTH) context.fail(element.start, TOO_DEEP, "too-deep");
  places.push({ path, start: element.start, end: element.end });
  const map = Object.fromEntries(
    Object.entries(element.attributes).filter(([name]) => !/^(xmlns|xsi)(:|$)/.test(name)),
  );
  const groups = new Map<string, XmlElement[]>();
  let text = "";
  for (const child of element.children) {
    if ("attributes" in child) {
      groups
        .set(child.name, groups.get(child.name) ?? [])
        .get(child.name)!
        .push(child);
    } else if ("text" in child) text += child.text;
  }
  for (const [name, group] of groups) {
    const values = group.map((child, index) =>
      readElement(child, group.length > 1 ? [...path, name, index] : [...path, name], places, context),
    );
    addUniqueKey(map, name, group.length > 1 ? values : values[0], group[0]!.start, context);
  }
  if (Object.keys(map).length === 0) return path.length === 1 && text.trim() === "" ? map : text.trim();
  if (text.trim() !== "") setKey(map, "#text", text.trim());
  return map;
}

/** Returns all comments in a node, at any depth. */
function commentsIn(node: XmlNode): Comment[] {
  if (node instanceof parseXml().XmlComment) return [{ start: node.start, end: node.end, text: node.content }];
  return "children" in node ? (node.children as XmlNode[]).flatMap(commentsIn) : [];
}

const elementName = lazyPattern("^[\\p{L}_][\\p{L}\\d_.-]*$");

/**
 * Writes the value at `path` as an element called `name`. A key's list repeats that element for each item, and any
 * other list gets children called `item`. Throws if `name` is not a valid element name.
 */
function writeElement(name: string, value: unknown, margin: string, path: Path): string {
  if (!elementName().test(name)) {
    throw dumpError({ code: "bad-value", reason: `${JSON.stringify(name)} is not a valid XML element name` }, path);
  }
  if (Array.isArray(value) && typeof path.at(-1) === "string") return writeItems(name, value, margin, path);
  let inside: string;
  if (Array.isArray(value)) inside = `\n${writeItems("item", value, `${margin}  `, path)}${margin}`;
  else if (isPlainObject(value)) {
    const children = Object.entries(value).map(([key, each]) => writeElement(key, each, `${margin}  `, [...path, key]));
    inside = `\n${children.join("")}${margin}`;
  } else inside = leafText(value).replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `${margin}<${name}>${inside}</${name}>\n`;
}

/** Writes one element called `name` for each item. An empty list gives one element with the text `[]`. */
function writeItems(name: string, items: unknown[], margin: string, path: Path): string {
  if (items.length === 0) return `${margin}<${name}>[]</${name}>\n`;
  return items.map((item, index) => writeElement(name, item, margin, [...path, index])).join("");
}

export const xmlCodec: Codec = {
  declaredEncoding(bytes) {
    const name = /^<\?xml[^>]*?\sencoding\s*=\s*["']([\w.-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
    // A declaration that reads as ASCII is not in UTF-16 or UTF-32, whatever it says. A file of ASCII bytes reads the
    // same in every other encoding, except ISO-2022.
    return name && !/^utf-?(16|32)/i.test(name) && (/2022/.test(name) || bytes.some((byte) => byte > 0x7f))
      ? name
      : undefined;
  },

  read(text, context) {
    let document;
    try {
      // The library does not expand a document's own entities, so none can exhaust memory or read a file.
      document = parseXml().parseXml(text, { includeOffsets: true, preserveComments: true });
    } catch (error) {
      if (!(error instanceof parseXml().XmlError)) throw error;
      // The library's position counts code points, and ours count UTF-16 units.
      const offset = [...text].slice(0, error.pos).join("").length;
      return context.fail(offset, `this is not XML: ${error.message.replace(/ \(line [^]*/, "")}`);
    }
    const places: Place[] = [];
    const items = [readElement(document.root!, [0], places, context)];
    return { items, places: places.toSorted((a, b) => a.start - b.start), comments: commentsIn(document) };
  },

  convertScalar: spellAsText,

  write: (value) => writeElement("settings", value, "", []),
};
