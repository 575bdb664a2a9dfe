// The programs whose files say that they are theirs, and that would misread what other INI files may hold.

/** `desktop` is for desktop entries, and `plain` for all other files. */
export type Dialect = "git" | "systemd" | "desktop" | "plain";

export const GIT_SUBSECTION = /^[\w-]+ "[^"]*"$/;
const GIT_FILE = /(?:gitconfig(?:\.\w+)?|\.gitmodules|git[/\\]config)$/;
const GIT_SECTION =
  /^[ \t]*\[(?:(?:remote|branch|submodule|url|includeIf) ".*"\]|(?:core|user|alias)\]\s*[\r\n][ \t]+\w)/m;
const GIT_ESCAPES: Record<string, string> = { n: "\n", t: "\t", b: "\b", '"': '"', "\\": "\\" };

export function detectDialect(text: string, filename: string): Dialect {
  if (GIT_FILE.test(filename) || GIT_SECTION.test(text)) return "git";
  if (/^\[Desktop Entry\]/m.test(text)) return "desktop";
  const isUnit = /^\[Unit\]/m.test(text) || /\.(service|socket|timer|mount|path|target)(\.d[/\\].*)?$/.test(filename);
  return isUnit || /^\[Service\][^]*^Exec[A-Z]/m.test(text) ? "systemd" : "plain";
}

/** What git makes of the rest of a line after its `=`. Nothing if git refuses it, or goes on in the next line. */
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

/** Why a value without quotes may not be what its author meant, in any dialect. `#fff` and `a;b` are too common to doubt. */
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
