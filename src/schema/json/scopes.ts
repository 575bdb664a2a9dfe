// What a reference is relative to. Each `$id` starts a scope with a base URI of its own.
import { valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { mapSubschemas, type JsonSchema, type Subschema } from "../json-schema.js";

/** A reference to another document, without its fragment. */
export interface Reference {
  written: string;
  /** The URI that it is relative to. */
  base: string;
  uri: string;
}

/** A schema file. Without `files`, it can refer only to itself. */
export interface Resource {
  root: Subschema;
  uri?: string;
  files?: {
    find(reference: Reference): Resource | undefined;
    /** Throws, unless a reference that leads to no file may allow any value. */
    excuse(reference: Reference): void;
  };
}

export interface Scope {
  root: Subschema;
  uri: string;
  file: Resource;
  outer?: Scope;
  isOldDraft: boolean;
  anchors: Map<string, JsonSchema>;
}

/** Without the fragment. A base such as a URN has no relative references, so there the text stands for itself. */
export function resolveUri(reference: string, base: string): string {
  return (URL.canParse(reference, base) ? new URL(reference, base).href : reference).split("#")[0]!;
}

/** What a whole file calls itself. Draft 4 spells it `id`. */
export function idOfFile(root: unknown): string | undefined {
  return [valueAt(root, ["$id"]), valueAt(root, ["id"])].find((id) => typeof id === "string");
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // a name may hold a % that is no escape
  }
}

/** What `#`, `#/$defs/a~1b` or `#anchor` names. */
export function followFragment({ root, anchors }: Scope, fragment: string): unknown {
  const pointer = decoded(fragment);
  if (!/^(\/|$)/.test(pointer)) return anchors.get(pointer);
  const steps = pointer.split("/").slice(1);
  return valueAt(
    root,
    steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~")),
  );
}

const isOldDraft = (node: Subschema): boolean => /draft-0[467]/.test(String(valueAt(node, ["$schema"])));

export class Scopes {
  readonly #ofNodes = new Map<JsonSchema, Scope>();
  readonly #ofFiles = new Map<Resource, Scope[]>();

  /** A file's own scope, and then those of the parts that have an `$id`. */
  inFile(file: Resource): Scope[] {
    if (!this.#ofFiles.has(file)) {
      const { root } = file;
      const uri = resolveUri(idOfFile(root) ?? "", file.uri ?? "file:///");
      const scope = { root, uri, file, isOldDraft: isOldDraft(root), anchors: new Map() };
      this.#ofFiles.set(file, [scope]);
      this.register(root, scope);
    }
    return this.#ofFiles.get(file)!;
  }

  /** For a node that has been entered. */
  of(node: JsonSchema): Scope {
    return this.#ofNodes.get(node)!;
  }

  /** Notes the scope of a node and of all below it, unless that is known. */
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
