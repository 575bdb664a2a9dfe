// Tracks what each `$ref` is relative to. A file, and each `$id` in it, starts a scope with a base URI of its own.
import { valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { mapSubschemas, type JsonSchema, type Subschema } from "../json-schema.js";

/** A reference to another document, without its fragment. */
export interface SchemaReference {
  /** The reference as the schema spells it. */
  written: string;
  /** The URI that it is relative to. */
  base: string;
  uri: string;
}

/** A schema file. Without `files`, it can refer only to itself. */
export interface SchemaResource {
  root: Subschema;
  uri?: string;
  files?: {
    /** Returns the file that a reference names, or `undefined`. */
    find(reference: SchemaReference): SchemaResource | undefined;
    /** Throws unless a reference whose file was not found may stay unread, and so allow any value. */
    excuse(reference: SchemaReference): void;
  };
}

/** A schema file, or a part of it with an `$id`, in which references share one base URI and one set of anchors. */
export interface Scope {
  root: Subschema;
  uri: string;
  file: SchemaResource;
  outer?: Scope;
  /** Whether it is written in draft 4, 6 or 7. */
  isOldDraft: boolean;
  anchors: Map<string, JsonSchema>;
}

/**
 * Resolves a reference against a base URI, and removes its fragment. If the base has no relative references, as a URN
 * does, the reference is taken as it is.
 */
export function resolveUri(reference: string, base: string): string {
  return (URL.canParse(reference, base) ? new URL(reference, base).href : reference).split("#")[0]!;
}

/** Returns the `$id` at the root of a schema file, or the `id` of draft 4. */
export function idOfFile(root: unknown): string | undefined {
  return [valueAt(root, ["$id"]), valueAt(root, ["id"])].find((id) => typeof id === "string");
}

/** Decodes the percent escapes in a text, or returns it as it is if one is malformed. */
export function decodePercentEscapes(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // a name may hold a % that is no escape
  }
}

/** Returns the value that a fragment such as `/$defs/a~1b` or `anchor` names in a scope, or `undefined`. */
export function followFragment({ root, anchors }: Scope, fragment: string): unknown {
  const pointer = decodePercentEscapes(fragment);
  if (!/^(\/|$)/.test(pointer)) return anchors.get(pointer);
  const steps = pointer.split("/").slice(1);
  return valueAt(
    root,
    steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~")),
  );
}

/** Returns whether a node's `$schema` names draft 4, 6 or 7. */
const isOldDraft = (node: Subschema): boolean => /draft-0[467]/.test(String(valueAt(node, ["$schema"])));

/** A registry of the scopes in each schema file, and of the scope that each node is in. */
export class Scopes {
  readonly #ofNodes = new Map<JsonSchema, Scope>();
  readonly #ofFiles = new Map<SchemaResource, Scope[]>();

  /** Returns a file's own scope, followed by those of its parts with an `$id`. The first call registers its nodes. */
  inFile(file: SchemaResource): Scope[] {
    if (!this.#ofFiles.has(file)) {
      const { root } = file;
      const uri = resolveUri(idOfFile(root) ?? "", file.uri ?? "file:///");
      const scope = { root, uri, file, isOldDraft: isOldDraft(root), anchors: new Map() };
      this.#ofFiles.set(file, [scope]);
      this.register(root, scope);
    }
    return this.#ofFiles.get(file)!;
  }

  /** Returns the scope of a node, which must have been registered. */
  of(node: JsonSchema): Scope {
    return this.#ofNodes.get(node)!;
  }

  /** Records the scope and the anchors of a node and of all nodes below it. A registered node is skipped. */
  register(node: Subschema, outer: Scope): void {
    if (typeof node === "boolean" || !isPlainObject(node) || this.#ofNodes.has(node)) return;
    const [id, idAnchor] = typeof node.$id === "string" ? node.$id.split("#") : [];
    let scope = outer;
    if (id && node !== outer.root) {
      const isOld = node.$schema === undefined ? outer.isOldDraft : isOldDraft(node);
      const { file } = outer;
      scope = { root: node, uri: resolveUri(id, outer.uri), file, outer, isOldDraft: isOld, anchors: new Map() };
      this.inFile(file).push(scope);
    }
    this.#ofNodes.set(node, scope);
    for (const name of [node.$anchor, node.$dynamicAnchor, idAnchor]) {
      if (typeof name === "string" && !scope.anchors.has(name)) scope.anchors.set(name, node);
    }
    mapSubschemas(node, (inner) => (this.register(inner, scope), inner));
  }
}
