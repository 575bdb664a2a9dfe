// The layers of a dotenv file. It takes the environment's place, so it may use the names that `env` and `bindEnv` read.
import type { Path } from "../../errors.js";
import { pathKey, pathStartsWith } from "../../values/path.js";
import { createIssue } from "../errors.js";
import type { Layer } from "../layer.js";
import { hasVariablePlaceholder } from "../resolve/placeholders.js";
import type { LoadedFile, SourceContext } from "./source.js";
import { withSeparator } from "./variable-names.js";
import { variablesToLayers, keepMostExact, matchVariable, type Variable } from "./variables.js";

/**
 * Warns of each variable with an upper-case placeholder, which a dotenv file does not fill in.
 * Single quotes or backticks silence it.
 */
function warnOfPlaceholders({ parsed }: LoadedFile, variables: Variable[], { warn }: SourceContext): void {
  for (const { name, text, origin } of variables) {
    if (!hasVariablePlaceholder(text)) continue;
    const place = parsed.places?.findLast(({ path }) => path[1] === name);
    if (place && /^[^=]*=\s*['`]/.test(parsed.text.slice(place.start, place.end))) continue;
    const reason =
      `${name} has a placeholder, which stays as text in a dotenv file; to have it filled in, move the setting to ` +
      "another kind of file and give the config the option params, or put it in single quotes to keep the text";
    warn(createIssue([], reason, origin).message);
  }
}

/**
 * Returns the layers of a dotenv file's variables. With `ownPrefix`, only names with that prefix count. Otherwise, a
 * setting is taken from a name with the prefix of an `env` source, or else from a name of `bindEnv`, or else from a
 * plain name.
 */
export function dotenvLayers(file: LoadedFile, context: SourceContext, ownPrefix?: string): Layer[] {
  const sources = ownPrefix === undefined ? context.sources : [];
  const prefixes = sources.flatMap((source) => source.prefix || []).map(withSeparator);
  const entries = Object.entries(file.value as Record<string, string>);
  const boundPath = (name: string): Path | undefined =>
    sources.find(({ bindings }) => bindings?.has(name))?.bindings!.get(name);
  const found = entries.flatMap(([name, text]): Variable | [] => {
    const [origin, path] = [file.originOf([name]), boundPath(name)];
    if (path) return { name, path, namesFile: false, text, origin };
    return matchVariable(name, text, origin, [ownPrefix ?? "", ...prefixes], context) ?? [];
  });

  // Prefixed names rank first, since a file that uses the prefix often has names for other programs too, such as
  // Compose.
  const hasPrefix = ({ name }: Variable): boolean => prefixes.some((prefix) => name.startsWith(prefix));
  const isBound = ({ name }: Variable): boolean => boundPath(name) !== undefined;
  const applied: Variable[] = [];
  for (const isInRank of [hasPrefix, isBound, () => true]) {
    const taken = new Set(applied.map(({ path }) => pathKey(path)));
    applied.push(
      ...keepMostExact(
        found.filter((each) => isInRank(each) && !taken.has(pathKey(each.path))),
        context,
      ),
    );
  }
  const usedPrefix = prefixes.find((prefix) => entries.some(([name]) => name.startsWith(prefix)));
  for (const { name, origin } of usedPrefix ? applied.filter((each) => !hasPrefix(each) && !isBound(each)) : []) {
    const reason = `${name} is applied, although it lacks the prefix that other names here have; write ${usedPrefix}${name}, or give the file the option prefix to leave it out`;
    context.warn(createIssue([], reason, origin).message);
  }
  if (!context.isLiteral) warnOfPlaceholders(file, applied, context);

  // A variable for a key overrides one for its whole section, unless only the section's name has the prefix.
  const sections = applied.filter(hasPrefix);
  const losesToSection = (each: Variable): boolean =>
    !hasPrefix(each) && sections.some(({ path }) => pathStartsWith(each.path, path));
  return [applied.filter(losesToSection), applied.filter((each) => !losesToSection(each))].flatMap((all) =>
    variablesToLayers(all, context),
  );
}
