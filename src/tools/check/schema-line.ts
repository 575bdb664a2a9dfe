// The comment `#:schema ./app.schema.json`, as Taplo and Tombi have it.
import { skipToToken, textStart } from "../../text/lines.js";

/** The path in a `#:schema` comment, with its range. If it has no path, the range is that of the comment. */
export interface SchemaLine {
  /** The path as it is written, or `""` if the comment has none. */
  path: string;
  start: number;
  end: number;
}

/**
 * Returns a text's `#:schema` comment, which counts only above the first entry. YAML's `---` is no entry, since `--fix`
 * removes it.
 */
export function findSchemaLine(text: string): SchemaLine | undefined {
  const start = textStart(text);
  const first = skipToToken(text, start);
  const end = text.startsWith("---", first) ? skipToToken(text, first + 3) : first;
  const found = /^[ \t]*#:schema(?=[ \t]|$)[ \t]*(.*)$/dm.exec(text.slice(start, end));
  if (!found) return undefined;
  const path = found[1]!.trimEnd();
  const offset = start + (path ? found.indices![1]![0] : found.index);
  return { path, start: offset, end: offset + (path || found[0]).length };
}
