// Reads a JSON Schema as it is written into a graph, in which a reference is the node that it names.
import { mention } from "../../syntax/characters.js";
import { valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { findSubschema, mapSubschemas, memoized, type JsonSchema, type Subschema } from "../json-schema.js";
import { checkKeywords, modernized } from "./keywords.js";

/** A schema file, or a part of one that has an `$id`. */
export interface Resource {
  root: Subschema;
  /** Returns the file that a reference names, relative to this one. Without it, there are no other files. */
  open?(path: string): Resource;
}

/** What `#`, `#/$defs/a~1b` or `#anchor` names. */
function followFragment(root: Subschema, fragment: string): unknown {
  let pointer = fragment;
  try {
    pointer = decodeURIComponent(pointer);
  } catch {
    // A name may hold a % that is no escape.
  }
  if (/^(\/|$)/.test(pointer)) {
    return valueAt(
      root,
      pointer
        .split("/")
        .slice(1)
        .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~")),
    );
  }
  return findSubschema(
    root,
    (node) => [node.$anchor, node.$dynamicAnchor].includes(pointer) || node.$id === `#${pointer}`,
  );
}

/**
 * It throws an `Error` that says what is wrong with a broken schema.
 * `onLink` is told each linked node, and the object that it was made from.
 */
export function linkReferences(file: Resource, onLink?: (linked: JsonSchema, written: JsonSchema) => void): JsonSchema {
  /** For each node, the root that its `#` means, and its file. */
  const scopes = new Map<JsonSchema, { base: Subschema; file: Resource }>();

  function follow(reference: string, node: JsonSchema): Subschema {
    const scope = scopes.get(node)!;
    const [id = "", fragment = ""] = reference.split("#");
    const hasId = ({ $id }: JsonSchema): boolean =>
      typeof $id === "string" && ($id.replace(/#$/, "") === id || $id.endsWith(`/${id}`));
    const embedded = id ? findSubschema(scope.file.root, hasId) : scope.base;
    const other = embedded === undefined ? scope.file.open?.(id) : undefined;
    const base = embedded ?? other?.root;
    const target = base === undefined ? undefined : followFragment(base, fragment);
    if (typeof target !== "boolean" && !isPlainObject(target)) {
      throw new Error(`the reference ${mention(reference)} leads to no schema`);
    }
    return link(target, base!, other ?? scope.file);
  }

  const linkNode = memoized((written: JsonSchema): JsonSchema => {
    const { base, file: own } = scopes.get(written)!;
    checkKeywords(written);
    const isOldDraft = /draft-0[467]/.test(String(valueAt(own.root, ["$schema"])));
    const { $ref, $dynamicRef, $recursiveRef, ...node } = modernized(written, isOldDraft);
    const linked = mapSubschemas(node, (inner) => link(inner, base, own));
    const references = [$ref, $dynamicRef, $recursiveRef].filter((each) => typeof each === "string");
    if (references.length > 0) {
      linked.allOf = [...references.map((each) => follow(each, written)), ...(linked.allOf ?? [])];
    }
    return linked;
  });

  function link(node: Subschema, base: Subschema, own: Resource): Subschema {
    if (typeof node === "boolean") return node;
    if (!scopes.has(node)) {
      scopes.set(node, { base: typeof node.$id === "string" && !node.$id.startsWith("#") ? node : base, file: own });
    }
    const linked = linkNode(node);
    onLink?.(linked, node);
    return linked;
  }

  if (typeof file.root !== "boolean" && !isPlainObject(file.root)) throw new Error("a schema must be an object");
  const root = link(file.root, file.root, file);
  return typeof root === "boolean" ? { allOf: [root] } : root;
}
