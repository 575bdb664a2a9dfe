// Reduces a declaration to what it says, so that one which a formatter has laid out anew still counts as current.
//
// This knows only the syntax that declarations.ts writes, and what formatters make of it. TypeScript's own parser would
// be a dependency of every install.

/** One token: a comment, a string, a number, a name, or any other character but white space. */
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|-?\d[\d.]*(?:e[+-]?\d+)?|[\p{ID_Continue}$]+|\S/giu;

/** Returns the text of a string literal in either kind of quotes, or the literal itself if it has an unknown escape. */
function readStringLiteral(literal: string): string {
  const inner = literal.slice(1, -1).replace(/\\.|"/g, (part) => (part === "\\'" ? "'" : part === '"' ? '\\"' : part));
  try {
    return JSON.parse(`"${inner}"`) as string;
  } catch {
    return literal;
  }
}

/** Returns a token in one spelling. With `isName`, it is a key or an export's name, which may or may not be quoted. */
function normalize(token: string, isName: boolean): string {
  if (token.startsWith("/**")) {
    const words = token.slice(3, -2).replace(/\n\s*\*/g, " ");
    return `/** ${words.replace(/\s+/g, " ").trim()} */`;
  }
  if (/^["']./s.test(token)) return JSON.stringify(readStringLiteral(token));
  if (isName) return JSON.stringify(token);
  return /^-?\d/.test(token) ? String(Number(token)) : token;
}

/** Returns the tokens that carry meaning: no separators, no leading `|` or `&`, and only doc comments. */
function tokensOf(declaration: string): string[] {
  const tokens = (declaration.match(TOKEN) ?? []).filter((token) => !/^(?:[;,]$|\/\/|\/\*(?!\*))/.test(token));
  return tokens.flatMap((token, index) => {
    const [before = "", after = ""] = [tokens[index - 1], tokens[index + 1]];
    if (/^[|&]$/.test(token) && /^[:<([]$/.test(before)) return [];
    const isKey = token !== "?" && /^[:?]$/.test(after);
    const isExportName = before === "as" && /^_\d+$/.test(tokens[index - 2] ?? "");
    return [normalize(token, isKey || isExportName)];
  });
}

/** Returns a text that is equal for two declarations if they differ in layout alone. */
export function contentOf(declaration: string): string {
  // Each token is on a line of its own, so that the patterns below cannot match inside a string or a comment.
  const exported: string[] = [];
  const rest = `\n${tokensOf(declaration).join("\n")}\n`
    // Formatters disagree on the parentheses in `(typeof settings)["port"]`.
    .replace(/\n\(\n(typeof\n(?:settings|import\n\(\n.*\n\)))\n\)(?=\n)/g, "\n$1")
    // Formatters sort the names in `export { … }`, and may move that statement.
    .replace(/\nexport\n\{((?:\n_\d+\nas\n.*)*)\n\}(?=\n)/g, (_, list: string) => {
      exported.push(...list.split(/\n(?=_\d+\nas\n)/));
      return "";
    });
  return rest + exported.filter(Boolean).toSorted().join("\n");
}
