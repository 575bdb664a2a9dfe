import { dirname, join } from "node:path";
import { signatureOf } from "../check/schema-ids.js";
import { PROJECT_FILE, createFinder, isProjectFile } from "../project/find.js";
import { Project } from "../project/project.js";
import { ModCFGError } from "../../errors.js";
import type { Problem } from "../../syntax/problem.js";

/** What the nearest project file says about one document, as it was on disk when this was made. */
export class DocumentProject {
  readonly project: Project | undefined;
  /** Whether saving must leave the document as it is: its project excludes it, or is broken and may mean to. */
  readonly isExcluded: boolean = false;
  /** The warning that the project cannot be followed, or none. */
  readonly problems: Problem[] = [];
  /** The signature of each file that was looked for, by its path. */
  readonly #signatures = new Map<string, string>();

  constructor(path: string) {
    const exists = (each: string): boolean => this.#signatures.set(each, signatureOf(each)).get(each) !== "missing";
    const folder = createFinder(PROJECT_FILE, exists)(dirname(path));
    if (folder === undefined) return;
    this.project = new Project(folder, join(folder, PROJECT_FILE), exists);
    // An open project file shows its own errors, and saving may fix them.
    let failure = isProjectFile(path) ? undefined : this.project.errors[0];
    try {
      this.isExcluded = failure !== undefined || this.project.exclusionOf(path) !== undefined;
    } catch (error) {
      if (!(error instanceof ModCFGError)) throw error;
      this.isExcluded = true;
      failure = error;
    }
    if (!failure) return;
    const { code, filename, line, reason } = failure;
    this.problems.push({
      code,
      reason: `${filename}${line === undefined ? "" : `:${line}`}: ${reason}`,
      hint: "until that is corrected, this file gets no schema from the project, and is not fixed or formatted on save",
      start: 0,
      end: 0,
      isWarning: true,
    });
  }

  /** Whether a project file or an ignore file that matters here has since been created, changed or deleted. */
  get hasChanged(): boolean {
    return [...this.#signatures].some(([path, signature]) => signatureOf(path) !== signature);
  }
}
