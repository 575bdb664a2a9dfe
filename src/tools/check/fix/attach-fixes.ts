// Adds fixes and suggestions to the problems that the grammar reports once no text is written as in YAML.
import type { Path } from "../../../errors.js";
import type { Entry } from "../../../load/outline.js";
import type { Shape } from "../../../schema/shape/shape.js";
import { columnOf, skipSpacesBack, skipToToken, startsLine } from "../../../text/lines.js";
import { Kind } from "../../../syntax/generated/kind.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import { suggest, type Problem, type Suggestion } from "../../../syntax/problem.js";
import { writeQuoted } from "../../../values/string.js";
import type { Analysis } from "../analysis.js";
import type { CheckProblem } from "../problem.js";
import { addColon } from "./typos.js";
import { unquote } from "./yaml-scalar.js";

/**
 * Returns the replacement for a problem's text if only one makes sense, such as `# note` for `// note` after a string.
 * Returns `undefined` otherwise. None of the replaced texts is valid YAML of another meaning.
 */
function onlySpellingOf(text: string, { code, start, end, suggestions }: Problem): string | undefined {
  const fix = suggestions?.[0]?.text;
  const found = text.slice(start, end);
  if (code === "missing-separator" || code === "bad-string-prefix") return fix;
  if (code === "bad-name") return /^\w[\w-]*$/.test(found) ? fix : undefined;
  if (code === "bad-escape") return unquote(found) === undefined ? fix : undefined;
  const followsValue = code === "unexpected-token" && /["'\]}]/.test(text.charAt(skipSpacesBack(text, start) - 1));
  if (followsValue && found.startsWith("// ")) return found.replace("//", "#");
  return followsValue && /^[,;]$/.test(found) ? fix : undefined;
}

/**
 * Returns the replacement for a doubtful number or date, if the schema allows only one of its meanings: `007` becomes
 * `"007"` where the shape takes text and no number. Returns `undefined` otherwise.
 */
function spellingByShape(shape: Shape, found: string, { code, suggestions }: Problem): string | undefined {
  const fix = suggestions?.[0]?.text;
  if (code === "bad-date" && fix && /^date(-time)?$/.test(shape.annotation("format") ?? "")) return fix;
  const mayBeNumber = code === "bad-number" && (shape.is("number") || shape.is("integer"));
  const mayBeText = shape.takesAnyText || shape.listedChoices.includes(found);
  if (mayBeNumber === mayBeText || /^date/i.test(found)) return undefined;
  return mayBeNumber ? fix : writeQuoted(found);
}

/** Returns the path of an entry and of each entry below it, by the offset at which its value starts. */
function pathsByValue({ value, path, entries }: Entry, paths = new Map<number, Path>()): Map<number, Path> {
  paths.set(value.start, path);
  for (const entry of entries) pathsByValue(entry, paths);
  return paths;
}

/** Finds each `key: null` that has deeper lines or bullets below it. Returns the nulls by the start of those lines. */
function findNullsAboveBlocks(text: string, node: SyntaxNode, nulls = new Map<number, SyntaxNode>()): typeof nulls {
  for (const child of node.children) findNullsAboveBlocks(text, child, nulls);
  if (node.kind !== Kind.Null || node.parent!.kind === Kind.List || startsLine(text, node.start)) return nulls;
  const next = skipToToken(text, node.end);
  if (!startsLine(text, next)) return nulls;
  const depth = columnOf(text, next) - columnOf(text, node.parent!.start);
  const isFlushList = depth === 0 && node.parent!.kind === Kind.Pair && /[-*+]/.test(text.charAt(next));
  return depth > 0 || isFlushList ? nulls.set(next, node) : nulls;
}

/** Returns a text's problems, each with its fix if it has one sensible meaning, and else with its suggestions. */
export function attachFixes(analysis: Analysis, shape: Shape | undefined): CheckProblem[] {
  const { text, problems } = analysis;
  let paths: Map<number, Path> | undefined;
  /** Returns the text that a problem's fix writes, or `undefined` if it has no fix. */
  function spellingOf(problem: Problem): string | undefined {
    if (problem.isWarning) return undefined;
    if (problem.code !== "bad-number" && problem.code !== "bad-date") {
      return onlySpellingOf(text, problem);
    }
    const path = shape && (paths ??= pathsByValue(analysis.outline)).get(problem.start);
    return path && spellingByShape(shape.at(path), text.slice(problem.start, problem.end), problem);
  }
  let nulls: Map<number, SyntaxNode> | undefined;
  /** Returns a problem's suggestions, plus those that remove a `null` above it or add a missing colon. */
  function suggestionsFor({ code, start, end, suggestions = [], isWarning }: Problem): Suggestion[] {
    if (isWarning) return suggestions;
    const strayNull = (nulls ??= findNullsAboveBlocks(text, analysis.syntax.root)).get(start);
    const range = strayNull && { start: skipSpacesBack(text, strayNull.start), end: strayNull.end };
    const lacksColon = code === "missing-separator" && suggestions.length === 0;
    return [
      ...(range ? [{ text: "", range, title: "Remove the null above" }] : []),
      ...(lacksColon ? suggest(addColon(text.slice(start, end))) : suggestions),
    ];
  }
  return problems.map((problem) => {
    const spelling = spellingOf(problem);
    if (spelling === undefined) return { ...problem, suggestions: suggestionsFor(problem) };
    const { code, start, end } = problem;
    // `module a` may still get more of its name, and `01` the rest of `01.5`.
    const isUnsafe = code === "missing-separator" ? spelling !== ":" : code === "bad-number" && !/^["']/.test(spelling);
    return { ...problem, fix: { start, end, text: spelling, isUnsafe } };
  });
}
