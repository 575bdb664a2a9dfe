import { ModCFGError, type Path } from "../errors.js";
import type { Secrets } from "../schema/secrets/secrets.js";
import { removeQuotedText } from "../schema/secrets/texts.js";
import { escapeInvisible } from "../text/characters.js";
import { toPath, writePath } from "../values/path.js";

/** Where a value came from. */
export interface Origin {
  /** The kind of source. A `"default"` comes from the schema, and a `"computed"` value from one of its transforms. */
  kind: "file" | "env" | "argv" | "values" | "provider" | "override" | "default" | "computed";
  /** The name of the file, variable, flag or provider. For a computed value, the section that the transform got. */
  name: string;
  /** The line in the file, counted from 1, if it is known. */
  line?: number;
  /** The variable, flag or file in the source that a provider returned, such as `DB_PASSWORD`. */
  detail?: string;
}

export const DEFAULT_ORIGIN: Origin = Object.freeze({ kind: "default", name: "default" });

/** One problem of the settings. */
export interface Issue {
  /** The path of the setting, such as `server.routes[0].path`. It is empty for a problem of a whole file. */
  path: string;
  /** The whole message: the origin, the path and the reason. */
  message: string;
  /** What is wrong, without the origin and the path. */
  reason: string;
  /** Where the wrong value came from. */
  origin: Origin;
}

/** Returns an origin as messages show it: `app.mcfg:3`, `APP_PORT`, or `aws (DB_PASSWORD)`. */
export function describeOrigin({ name, line, detail }: Origin): string {
  if (detail !== undefined) return `${name} (${detail})`;
  return line === undefined ? name : `${name}:${line}`;
}

// `Issue` is public and shows its path as text, so the steps are kept beside it.
const paths = new WeakMap<Issue, Path>();

/** Returns an issue's path as a list of steps. The text is parsed only for an issue that a program built itself. */
export const issuePath = (issue: Issue): Path => paths.get(issue) ?? toPath(issue.path);

/** Returns an issue with a message such as `app.mcfg:3: server.port: the reason`. */
export function createIssue(path: Path, reason: string, origin: Origin = DEFAULT_ORIGIN): Issue {
  const parts = [origin.kind === "default" ? "" : describeOrigin(origin), writePath(path), reason];
  const issue = { path: writePath(path), message: escapeInvisible(parts.filter(Boolean).join(": ")), reason, origin };
  paths.set(issue, path);
  return issue;
}

/** The error for settings that cannot be loaded or saved. */
export class ConfigError extends ModCFGError {
  override name = "ConfigError";
  /** Every problem that was found, each with its path and origin. */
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

/** Throws a `ConfigError` with one issue. */
export function throwIssue(path: Path, reason: string, origin?: Origin): never {
  throw new ConfigError([createIssue(path, reason, origin)]);
}

/**
 * Converts a caught `ModCFGError` into issues, and rethrows any other error. Unless `mayQuote` is set, quotations of a
 * file's text are removed, since they may hold a secret. `origin` is used if the error names no file.
 */
export function issuesFromError(error: unknown, mayQuote: boolean, origin?: Origin): readonly Issue[] {
  if (error instanceof ConfigError) return error.issues;
  if (!(error instanceof ModCFGError)) throw error;
  const { filename, line, reason, hint, code } = error;
  // A parser of the program's own tells no line, but may quote the file too.
  const mayHaveQuotes = line === undefined ? reason.startsWith("this cannot be read as ") : code !== "bad-encoding";
  const isSafe = mayQuote || !mayHaveQuotes;
  const words = isSafe ? [reason, hint].filter(Boolean).join("; ") : removeQuotedText(reason);
  const place: Origin | undefined =
    filename === undefined ? origin : { kind: "file", name: filename, ...(line && { line }) };
  return [createIssue((error as { path?: Path }).path ?? [], words, place)];
}

/**
 * Runs `part` and returns its result. If it throws a `ModCFGError`, adds that to `issues` and returns `undefined`, so
 * that the caller can go on.
 */
export function collectIssues<T>(issues: Issue[], secrets: Secrets, part: () => T): T | undefined {
  try {
    return part();
  } catch (error) {
    issues.push(...issuesFromError(error, secrets.isEmpty));
    return undefined;
  }
}
