// The comment `#:schema ./app.schema.json`, as Taplo and Tombi have it.
import { skipToToken, textStart } from "../../text/lines.js";

export interface SchemaLine {
  /** As it is written. It is empty if the line names nothing. */
  path: string;
  start: number;
  end: number;
}

/** It counts only among the comments above the first entry. YAML's `---` is no entry, since `--fix` drops it. */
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
