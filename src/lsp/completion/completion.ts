import {
  CompletionItemKind,
  CompletionItemTag,
  InsertTextFormat,
  InsertTextMode,
  type CompletionItem,
  type CompletionParams,
} from "vscode-languageserver";
import { writeOnOneLine } from "../../dump/dumps.js";
import { CANONICAL } from "../../dump/layout.js";
import { habitsOf } from "../../edit/style.js";
import type { Habits } from "../../edit/view.js";
import { entriesAt } from "../../load/outline.js";
import type { JsonSchema } from "../../schema/json-schema.js";
import { shapeAt } from "../../schema/json/shape-at.js";
import { describeType } from "../../schema/keys.js";
import { Shape } from "../../schema/shape.js";
import { escapeInvisible } from "../../syntax/characters.js";
import { Kind } from "../../syntax/generated/kind.js";
import { lineStart, startsLine } from "../../syntax/lines.js";
import { EnumRef } from "../../values/enum.js";
import { valueAt, withChange } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import { asText, descriptionOf } from "../hover.js";
import { sampleOf, suggestionsFor } from "../samples.js";
import { rangeOf, type Subject } from "../workspace.js";
import { sitesAt, type Site } from "./sites.js";
import { isCollectionShape, toSnippet, writeKey, type Written } from "./texts.js";

interface Proposal extends Written {
  label: string;
  /** What typed text is matched against, without quotes or a colon. */
  word: string;
  shape: Shape;
  isKey: boolean;
  isDefault?: boolean;
}

/** The value around a site, without the probe, so that the probe rules out no branch of a union. */
const valueAround = ({ analysis, entry }: Site): unknown =>
  withChange(analysis.value, { kind: "delete", path: entry.path });

function proposeKeys(schema: JsonSchema, site: Site, typed: string, habits: Habits): Proposal[] {
  const { analysis, entry } = site;
  const [path, value] = [entry.path.slice(0, -1), valueAround(site)];
  const map = shapeAt(schema, value, path);
  const hasModules = analysis.syntax.root.children.some(({ kind }) => kind === Kind.Module);
  const isWanted = (key: string): boolean =>
    valueAt(value, [...path, key]) === undefined &&
    (!["$include", "$schema"].includes(key) || typed.includes("$")) &&
    (entry.node.kind !== Kind.Module || isCollectionShape(map.child(key)));
  return map.keys.filter(isWanted).flatMap((key) => {
    const shape = map.child(key);
    const written = writeKey(site, key, shape, habits, hasModules);
    const isScalarModule = entry.node.kind === Kind.Module && site.needs === "entry" && !isCollection(sampleOf(shape));
    return isScalarModule ? [] : { ...written, label: key, word: key, shape, isKey: true };
  });
}

function proposeValues(schema: JsonSchema, site: Site): Proposal[] {
  const { entry, analysis } = site;
  const shape = shapeAt(schema, valueAround(site), entry.path);
  // Alone on a line, the start of a block is likelier than brackets.
  const brackets =
    startsLine(analysis.text, entry.value.start) && entry.node !== entry.value
      ? []
      : [...(shape.is("object") ? [{}] : []), ...(shape.is("array") ? [[]] : [])];
  const values = [...suggestionsFor(shape), ...brackets].filter(
    (value) => entry.node.kind !== Kind.Module || isCollection(value),
  );
  return values.map((value, index) => {
    const text = writeOnOneLine(value);
    const selected = /^(\{\}|\[\])$/.test(text) ? text : /^date(?:time)?\((.*)\)$/.exec(text)?.[1];
    const word = value instanceof EnumRef ? value.name : typeof value === "string" ? value : text;
    return {
      text,
      selected,
      label: text,
      word,
      shape,
      isKey: false,
      isDefault: index === 0 && shape.default !== undefined,
    };
  });
}

function toItem(
  { document, client, analysis }: Subject,
  site: Site,
  proposal: Proposal,
  index: number,
): CompletionItem {
  const { label, word, shape, isKey } = proposal;
  const supports = client.completion?.completionItem ?? {};
  const lineBreak = /\r\n?|\n/.exec(analysis.text)?.[0] ?? "\n";
  const written = { ...proposal, text: (site.before + proposal.text + site.after).replaceAll("\n", lineBreak) };
  // Unless it is told not to, a client indents a snippet's further lines again.
  const keepsIndentation = supports.insertTextModeSupport?.valueSet.includes(InsertTextMode.asIs);
  const isSnippet = supports.snippetSupport && (keepsIndentation || !proposal.text.includes("\n"));
  const isDeprecated = isKey && shape.annotation("deprecated");
  const sign = /^["':]/.exec(analysis.text.slice(site.start, site.end))?.[0] ?? "";
  return {
    label: escapeInvisible(label),
    kind: isKey ? CompletionItemKind.Property : CompletionItemKind.Value,
    detail: isKey ? escapeInvisible(describeType(shape)) : proposal.isDefault ? "default" : "",
    ...(isKey && shape.description && { documentation: asText(descriptionOf(shape), supports.documentationFormat) }),
    ...(isDeprecated && (supports.tagSupport ? { tags: [CompletionItemTag.Deprecated] } : { deprecated: true })),
    filterText: sign + word + sign.replace(":", ""),
    sortText: `${isDeprecated ? 1 : 0}${String(index).padStart(5, "0")}`,
    textEdit: { range: rangeOf(document, site), newText: isSnippet ? toSnippet(written) : written.text },
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    ...(keepsIndentation && { insertTextMode: InsertTextMode.asIs }),
  };
}

export function completion(subject: Subject, { position }: CompletionParams): CompletionItem[] {
  const { document, analysis, schemaFile } = subject;
  const schema = schemaFile?.schema;
  if (!schema) return [];
  const offset = document.offsetAt(position);
  const near = entriesAt(analysis.outline, skipBlanksBack(analysis.text, lineStart(analysis.text, offset)) - 1).at(-1);
  const habits = habitsOf({ text: analysis.text, options: {} }, near?.node ?? analysis.syntax.root);
  const proposals = sitesAt(analysis, offset, habits.bullet ?? CANONICAL.bullet).flatMap((site) => {
    const typed = analysis.text.slice(site.start, site.end);
    const all = site.needs === "value" ? proposeValues(schema, site) : proposeKeys(schema, site, typed, habits);
    return all.map((proposal) => ({ site, proposal }));
  });
  const seen = new Set<string>();
  return proposals
    .filter(({ proposal: { label, isKey } }) => !seen.has(`${isKey} ${label}`) && seen.add(`${isKey} ${label}`))
    .map(({ site, proposal }, index) => toItem(subject, site, proposal, index));
}

function skipBlanksBack(text: string, offset: number): number {
  while (/\s/.test(text[offset - 1] ?? "")) offset--;
  return offset;
}
