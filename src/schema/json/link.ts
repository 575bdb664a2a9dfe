// Links a JSON Schema: checks its keywords, and resolves its references.
import { quoteForMessage } from "../../text/characters.js";
import { isPlainObject } from "../../values/value.js";
import { mapSubschemas, memoizeNodes, type JsonSchema, type Subschema } from "../json-schema.js";
import { assertValidKeywords, normalizeKeywords } from "./keywords.js";
import { Scopes, followFragment, resolveUri, type SchemaResource, type Scope } from "./scopes.js";

/**
 * Returns a JSON Schema as a graph in the keywords of draft 2020-12, with each `$ref` replaced by the node that it
 * names. Throws an `Error` that says what is wrong with a broken schema. `onLink` is called with each linked node and
 * the object that it was made from.
 */
export function linkReferences(
  file: SchemaResource,
  onLink?: (linked: JsonSchema, written: JsonSchema) => void,
): JsonSchema {
  const scopes = new Scopes();

  /** Returns the scope that the part of a reference before its `#` names, or "unread" if its file may be skipped. */
  function findScope(written: string, from: Scope): Scope | "unread" | undefined {
    if (written === "") return from;
    const reference = { written, base: from.uri, uri: resolveUri(written, from.uri) };
    const own = scopes.inFile(from.file);
    const embedded = own.find(({ uri }) => uri === reference.uri);
    if (embedded) return embedded;
    const { files } = from.file;
    const other = files?.find(reference);
    if (other) return scopes.inFile(other)[0];
    // A schema without a base of its own often names a part by the end of its `$id`.
    const alike = own.find(({ uri, root }) => (root as JsonSchema).$id && uri.endsWith(`/${written}`));
    if (alike || !files) return alike;
    files.excuse(reference);
    return "unread";
  }

  /** Returns the linked schema that a reference in `node` names. Throws if there is none. */
  function follow(reference: string, node: JsonSchema): Subschema {
    const own = scopes.of(node);
    const [document = "", fragment = ""] = reference.split("#");
    // Up to draft 7, a `$ref` hides the `$id` beside it. Bundled schemas count on it all the same.
    const bases = own.isOldDraft && own.root === node && own.outer ? [own.outer, own] : [own];
    for (const base of bases) {
      const scope = findScope(document, base);
      if (scope === "unread") return { isUnread: true };
      const target = scope && followFragment(scope, fragment);
      if (typeof target === "boolean" || isPlainObject(target)) return link(target, scope!);
    }
    throw new Error(`the reference ${quoteForMessage(reference)} leads to no schema`);
  }

  const linkNode = memoizeNodes((written: JsonSchema): JsonSchema => {
    const scope = scopes.of(written);
    assertValidKeywords(written);
    const { $ref, $dynamicRef, $recursiveRef, ...node } = normalizeKeywords(written, scope.isOldDraft);
    const linked = mapSubschemas(node, (inner) => link(inner, scope));
    const references = [$ref, $dynamicRef, $recursiveRef].filter((each) => typeof each === "string");
    if (references.length > 0) {
      linked.allOf = [...references.map((each) => follow(each, written)), ...(linked.allOf ?? [])];
    }
    return linked;
  });

  /** Returns the linked form of a subschema that stands in the scope `outer`. */
  function link(node: Subschema, outer: Scope): Subschema {
    if (typeof node === "boolean") return node;
    scopes.register(node, outer); // a pointer may lead below a keyword that we do not know
    const linked = linkNode(node);
    onLink?.(linked, node);
    return linked;
  }

  if (typeof file.root !== "boolean" && !isPlainObject(file.root)) throw new Error("a schema must be an object");
  const root = link(file.root, scopes.inFile(file)[0]!);
  return typeof root === "boolean" ? { allOf: [root] } : root;
}
