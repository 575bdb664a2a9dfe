// Recognises the INI files of programs that would misread what other INI files may hold.

/**
 * The program that owns an INI file. `desktop` is for desktop entries, and `plain` for all files of no known program.
 */
export type Dialect = "git" | "systemd" | "desktop" | "plain";

/** The text of a header such as `[remote "origin"]`. */
export const GIT_SUBSECTION = /^[\w-]+ "[^"]*"$/;
const GIT_FILE = /(?:gitconfig(?:\.\w+)?|\.gitmodules|git[/\\]config)$/;
const GIT_SECTION =
  /^[ \t]*\[(?:(?:remote|branch|submodule|url|includeIf) ".*"\]|(?:core|user|alias)\]\s*[\r\n][ \t]+\w)/m;
const GIT_ESCAPES: Record<string, string> = { n: "\n", t: "\t", b: "\b", '"': '"', "\\": "\\" };

/** Returns the dialect that a file's name or its typical sections indicate, or else `plain`. */
export function detectDialect(text: string, filename: string): Dialect {
  if (GIT_FILE.test(filename) || GIT_SECTION.test(text)) return "git";
  if (/^\[Desktop Entry\]/m.test(text)) return "desktop";
  const isUnit = /^\[Unit\]/m.test(text) || /\.(service|socket|timer|mount|path|target)(\.d[/\\].*)?$/.test(filename);
  return isUnit || /^\[Service\][^]*^Exec[A-Z]/m.test(text) ? "systemd" : "plain";
}

/**
 * Returns the value that git reads from the rest of a line after its `=`: `"a b" ; c` gives `a b`. Returns `undefined`
 * if git would refuse the text, or continue it on the next line.
 */
export function readAsGit(written: string): string | undefined {
  let [value, blanks, isInQuotes] = ["", "", false];
  for (const [token, escaped] of written.matchAll(/\\(.?)|./gs)) {
    if (!isInQuotes && /^[;#]/.test(token)) break;
    if (!isInQuotes && /^[ \t]/.test(token)) {
      if (value) blanks += " ";
      continue;
    }
    const character = escaped === undefined ? token : GIT_ESCAPES[escaped];
    if (character === undefined) return undefined;
    if (token === '"') isInQuotes = !isInQuotes;
    [value, blanks] = [value + blanks + (token === '"' ? "" : character), ""];
  }
  return isInQuotes ? undefined : value;
}

/**
 * Returns a warning if programs differ on what an unquoted value means, as for `a #b`, or else `undefined`. `#fff` and
 * `a;b` are too common to warn of.
 */
export function explainAmbiguousValue(value: string): string | undefined {
  if (/[ \t][;#]\S/.test(value)) {
    return "this value goes on after its # or ;, where git would see a comment; put a blank after the sign, or quote the value";
  }
  if (value.startsWith('!"')) {
    return "the quotes in this value are kept, but git would remove them; quote the whole value";
  }
  if (value.endsWith("\\")) {
    return "this value ends in a backslash, where git would join the next line to it; quote the value, or put a blank before the backslash and indent the next line";
  }
  return undefined;
}
