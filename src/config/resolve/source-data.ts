import type { Issue, Origin } from "../errors.js";
import type { Layer } from "../layer.js";
import type { Disk } from "../sources/disk.js";
import type { WritableFile } from "../sources/source.js";

/** All that one reading of the sources gave, before it is resolved. */
export interface SourceData {
  layers: Layer[];
  /** The layers of the option `params`, or `undefined` if the config has no such option. */
  params: Layer[] | undefined;
  /** The files that may be saved to, created or filled. */
  writable: WritableFile[];
  issues: Issue[];
  /**
   * The issues for required files and folders that do not exist. They are kept apart, since an override excuses them.
   */
  missingFiles: Issue[];
  /** The origins of the providers that have never answered. An override excuses their issues too. */
  unanswered: Origin[];
  disk: Disk;
}
