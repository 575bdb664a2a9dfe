// The workspace's folders, and the setting `schemas` of each.
import picomatch from "picomatch";
import { dirname, join, relative, sep } from "node:path";
import type { WorkspaceFoldersChangeEvent } from "vscode-languageserver";
import { valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { filePathOfUri } from "./uris.js";

/** One entry of the setting: a matcher for its glob, and the path of its schema. */
type Association = [matches: (path: string) => boolean, schema: string];

interface Folder {
  root: string;
  /** The folder's own setting. If it has none, the general one applies. */
  associations?: Association[] | undefined;
}

/** The workspace's folders, which tell the schema that the settings give a file. */
export class Folders {
  readonly #byUri = new Map<string, Folder>();
  #general: Association[] = [];

  constructor(uris: string[]) {
    for (const uri of uris) this.#add(uri);
  }

  get uris(): string[] {
    return [...this.#byUri.keys()];
  }

  /** The path of the first folder. */
  get first(): string | undefined {
    return [...this.#byUri.values()][0]?.root;
  }

  /** Adds a folder, unless its URI names no local path. */
  #add(uri: string): void {
    const root = filePathOfUri(uri);
    if (root !== undefined) this.#byUri.set(uri, { root });
  }

  change({ added, removed }: WorkspaceFoldersChangeEvent): void {
    for (const { uri } of removed) this.#byUri.delete(uri);
    for (const { uri } of added) this.#add(uri);
  }

  /**
   * Stores settings such as `{ schemas: { "app.mcfg": "./app.schema.json" } }`, for the folder at `uri` or else for
   * all. Returns a message if they are malformed, and `undefined` otherwise.
   */
  configure(settings: unknown, uri?: string): string | undefined {
    const schemas = valueAt(settings, ["schemas"]) ?? undefined;
    const isAssociation = ([glob, schema]: [string, unknown]): boolean => glob !== "" && typeof schema === "string";
    if (schemas !== undefined && !(isPlainObject(schemas) && Object.entries(schemas).every(isAssociation))) {
      return "the setting modcfg.schemas must map globs to the paths of schema files";
    }
    const associations =
      schemas &&
      Object.entries(schemas).map(([glob, schema]): Association => [
        picomatch(glob.includes("/") ? glob : `**/${glob}`, { dot: true }),
        schema as string,
      ]);
    if (uri === undefined) this.#general = associations ?? this.#general;
    else if (this.#byUri.has(uri)) this.#byUri.get(uri)!.associations = associations;
    return undefined;
  }

  /**
   * Returns the schema that each folder around a file gives it, with that folder's path, from the innermost outwards.
   */
  schemasOf(path: string): { schema: string; root: string }[] {
    const around = [...this.#byUri.values()]
      .filter(({ root }) => path.startsWith(join(root, sep)))
      .toSorted((a, b) => b.root.length - a.root.length);
    const folders: Folder[] = around.length > 0 ? around : [{ root: this.first ?? dirname(path) }];
    return folders.flatMap(({ root, associations = this.#general }) => {
      const spellings = [relative(root, path), path].map((each) => each.replaceAll(sep, "/"));
      const [, schema] = associations.find(([matches]) => spellings.some((each) => matches(each))) ?? [];
      return schema === undefined ? [] : { schema, root };
    });
  }
}
