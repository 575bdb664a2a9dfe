import type { Path } from "../../errors.js";
import { UntypedText } from "../../schema/validate/text.js";
import { createLayer, type Layer } from "../layer.js";
import { toFilePath, readFileLayers } from "./file.js";
import {
  checkDistinctKeys,
  childEntry,
  guessContents,
  listEntryNames,
  readFolderEntry,
  rootEntry,
  type FolderEntry,
} from "./folder.js";
import { fileLayers } from "./includes.js";
import type { FileReadOptions, PlaceholderOptions, Source, SourceContext } from "./source.js";

/** The options of `dir`. */
export interface DirOptions extends FileReadOptions, PlaceholderOptions {
  /** Whether the folder may be missing. */
  optional?: boolean;
  /**
   * Whether each file is a map of settings, and not the value of one key. The files merge in the order of their names.
   */
  merge?: boolean;
}

/** Returns the layers of all files in a folder and its subfolders, placed below the path `at`. */
function folderLayers(folder: FolderEntry, at: Path, options: DirOptions, context: SourceContext): Layer[] {
  const entries = listEntryNames(folder, context).flatMap((name) => childEntry(folder, name, context) ?? []);
  if (!options.merge) checkDistinctKeys(entries);
  const layersOf = (entry: FolderEntry): Layer[] => {
    const path = options.merge ? at : [...at, entry.key];
    if (entry.isFolder) return folderLayers(entry, path, options, context);
    if (options.merge) {
      return readFileLayers(entry.path, { format: options.format, encoding: options.encoding }, context);
    }
    const file = readFolderEntry(entry, options, { ...context, shape: context.shape.at(path) });
    return file.isGuessed
      ? [createLayer(file.originOf([]), path, new UntypedText(file.value as string, guessContents))]
      : fileLayers(file, path, context);
  };
  return [
    createLayer({ kind: "file", name: folder.path }, at, {}),
    ...entries.flatMap((entry) => context.collecting(() => layersOf(entry))),
  ];
}

/**
 * Returns a source that reads a folder as nested maps. Each file becomes a key, named after the file without a known
 * extension: `db/password.txt` sets `db.password`.
 *
 * A file without a format takes its type from the schema. If that has none, it is a number, or else JSON, or else text.
 * A link that leaves the folder or forms a cycle is an error.
 */
export function dir(location: string | URL, options: DirOptions = {}): Source {
  const path = toFilePath(location);
  return {
    kind: "dir",
    placeholders: options.placeholders,
    read(context) {
      if (context.disk.kind(path)) return folderLayers(rootEntry(path, context), [], options, context);
      if (!options.optional) context.noteAbsent(path, "there is no such folder");
      return [];
    },
  };
}
