import { join } from "node:path";
import { readFileLayers, userFolder } from "./file.js";
import type { FileOptions, Source } from "./source.js";

/**
 * Returns a source that reads the first settings file it finds: `NAME.*` or `config.*`, where `NAME` is the config's
 * `name`. It looks in `folder`, in its `.config` and `.config/NAME`, and then in the user's settings folder. Finding no
 * file is not an error.
 */
export function discover(
  folder = ".",
  options: Pick<FileOptions, "encoding" | "placeholders" | "writable"> = {},
): Source {
  return {
    kind: "discover",
    placeholders: options.placeholders,
    read(context) {
      const { name, formats, allowCode, disk } = context;
      const extensions = formats
        .filter(({ dangerous }) => allowCode || !dangerous)
        .flatMap((format) => format.extensions ?? []);
      const names = [name ?? [], "config"].flat().flatMap((stem) => extensions.map((extension) => stem + extension));
      const hidden = join(folder, ".config");
      const folders = [folder, ...(disk.kind(hidden) === "folder" ? [hidden] : [])];
      if (name !== undefined) {
        if (folders.length > 1 && disk.kind(join(hidden, name)) === "folder") folders.push(join(hidden, name));
        folders.push(userFolder(name));
      }
      const found = folders
        .flatMap((each) => names.map((candidate) => join(each, candidate)))
        .find((path) => disk.kind(path) === "file");
      return found === undefined ? [] : readFileLayers(found, options, context);
    },
  };
}
