import { ModCFGError, type Path } from "../errors.js";
import { withoutQuotedText } from "../schema/secrets/texts.js";
import { escapeInvisible } from "../text/characters.js";
import { toPath, writePath } from "../values/path.js";

/** Where a value came from. */
export interface Origin {
  kind: "file" | "env" | "argv" | "values" | "provider" | "override" | "default" | "computed";
  /** The file, the variable, the flag or the provider. For a computed value, it is the section that a transform got. */
  name: string;
  line?: number;
}

export const DEFAULT_ORIGIN: Origin = Object.freeze({ kind: "default", name: "default" });

/** One problem of the settings. */
export interface Issue {
  /** As `server.routes[0].path`. Empty for a problem of a whole file. */
  path: string;
  /** The origin, the path and the reason. */
  message: string;
  reason: string;
  origin: Origin;
}

export function describeOrigin({ name, line }: Origin): string {
  return line === undefined ? name : `${name}:${line}`;
}

// `Issue` is public and shows its path as text, so the steps are kept beside it.
const paths = new WeakMap<Issue, Path>();

/** The steps of an issue's path. Only an issue that a program has built itself needs its text parsed. */
export const issuePath = (issue: Issue): Path => paths.get(issue) ?? toPath(issue.path);

export function createIssue(path: Path, reason: string, origin: Origin = DEFAULT_ORIGIN): Issue {
  const parts = [origin.kind === "default" ? "" : describeOrigin(origin), writePath(path), reason];
  const issue = { path: writePath(path), message: escapeInvisible(parts.filter(Boolean).join(": ")), reason, origin };
  paths.set(issue, path);
  return issue;
}

/** Settings that cannot be loaded or saved. `issues` lists every problem, each with its origin. */
export class ConfigError extends ModCFGError {
  override name = "ConfigError";
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    const lines = issues.map(({ message }) => message);
    super(
      "bad-settings",
      lines.length === 1 ? lines[0]! : [`the settings have ${lines.length} problems:`, ...lines].join("\n  "),
    );
    this.issues = issues;
  }
}

export function throwIssue(path: Path, reason: string, origin?: Origin): never {
  throw new ConfigError([createIssue(path, reason, origin)]);
}

/** The issues that an error of ours stands for. Without `mayQuote`, they show nothing of a file's text. */
export function issuesFromError(error: unknown, mayQuote: boolean, origin?: Origin): readonly Issue[] {
  if (error instanceof ConfigError) return error.issues;
  if (!(error instanceof ModCFGError)) throw error;
  const { filename, line, reason, hint, code } = error;
  const isSafe = mayQuote || line === undefined || code === "bad-encoding";
  const words = isSafe ? [reason, hint].filter(Boolean).join("; ") : withoutQuotedText(reason);
  const place: Origin | undefined =
    filename === undefined ? origin : { kind: "file", name: filename, ...(line && { line }) };
  return [createIssue((error as { path?: Path }).path ?? [], words, place)];
}
