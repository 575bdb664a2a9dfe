// Completes keys and values from a document's schema.
//
// 1. sites.ts finds the sites at the cursor. A site is a range to replace, and what it needs: in `port: 8`, a value.
// 2. The schema's shape there gives the proposals: values, or keys that each have an initial value (initial-values.ts).
// 3. validator.ts drops each proposal that would add a problem.
// 4. key-text.ts writes a key in the file's style, and snippets.ts marks its values as tab stops.
//
// Nothing is offered without a schema, in a comment, or in a string of several lines.
import {
  CompletionItemKind,
  CompletionTriggerKind,
  InsertTextFormat,
  InsertTextMode,
  type CompletionItem,
  type CompletionParams,
} from "vscode-languageserver";
import type { Analysis } from "../../check/analysis.js";
import { writeOnOneLine } from "../../../dump/dumps.js";
import { CANONICAL } from "../../../dump/layout.js";
import { detectStyle } from "../../../edit/style/style.js";
import { marginOf } from "../../../edit/style/surroundings.js";
import type { DetectedStyle } from "../../../edit/view.js";
import { entriesAt } from "../../../load/outline.js";
import type { JsonSchema } from "../../../schema/json-schema.js";
import { shapeAt, shapeFor } from "../../../schema/json/shape-at.js";
import { describeType } from "../../../schema/shape/keys.js";
import { Shape } from "../../../schema/shape/shape.js";
import { escapeInvisible } from "../../../text/characters.js";
import { Kind } from "../../../syntax/generated/kind.js";
import { lineStart, startsLine } from "../../../text/lines.js";
import { enclosingBrackets } from "../../../syntax/tree.js";
import { EnumRef } from "../../../values/enum.js";
import { valueAt } from "../../../values/path.js";
import { writeQuoted } from "../../../values/string.js";
import { isCollection } from "../../../values/value.js";
import { choiceDescriber, keyDescriptionOf, isDeprecated } from "../descriptions.js";
import { toMarkup, type Paragraph } from "../markup.js";
import { asReference, candidateValuesFor } from "../samples.js";
import { toLspRange, type DocumentContext } from "../workspace.js";
import { sitesAt, type CompletionSite } from "./sites.js";
import { tabStopIn, tabStopsInEntry, toSnippet, type TabStop } from "./snippets.js";
import { BLANK, isBlank, offersChoice, initialValuesFor } from "./initial-values.js";
import { isCollectionShape, writeKeyCompletion } from "./key-text.js";
import { CompletionValidator } from "./validator.js";

// The protocol has no such command, so this is VS Code's. With `auto` it selects no item, and Enter still starts a line.
const OPEN_LIST = { title: "Show the choices", command: "editor.action.triggerSuggest", arguments: [{ auto: true }] };

/** A key or a value to offer, before it is adapted to the client. */
interface Proposal {
  text: string;
  tabStops: TabStop[];
  /** Whether the list of completions should open again, since the cursor ends where one of several choices belongs. */
  opensList?: boolean;
  label: string;
  /** The text that typing is matched against, without quotes or a colon. */
  word: string;
  isKey: boolean;
  detail: string;
  /** The text that the list of completions shows beside the label. */
  summary?: string | undefined;
  description: Paragraph[];
}

/**
 * Returns a proposal for each key that the schema allows at a site and that the map lacks, except deprecated ones. With
 * `leavesChoices`, a value that has choices stays blank, since a client lists only those that match what is written.
 */
function proposeKeys(
  schema: JsonSchema,
  site: CompletionSite,
  validator: CompletionValidator,
  typed: string,
  { style, leavesChoices }: { style: DetectedStyle; leavesChoices: boolean },
): Proposal[] {
  const { analysis, entry, needs } = site;
  const path = entry.path.slice(0, -1);
  const map = shapeAt(schema, validator.around, path);
  const isModule = entry.node.kind === Kind.Module;
  const isWanted = (key: string): boolean =>
    valueAt(validator.around, [...path, key]) === undefined &&
    (!["$include", "$schema"].includes(key) || typed.includes("$")) &&
    !isDeprecated(map.child(key)) &&
    (!isModule || isCollectionShape(map.child(key)));
  const firstValuesOf = (shape: Shape): unknown[] =>
    needs === "entry"
      ? initialValuesFor(shape, enclosingBrackets(entry.node) !== undefined).filter(
          (value) => !isModule || value === BLANK || isCollection(value),
        )
      : [valueAt(analysis.value, entry.path)];
  return map.keys.filter(isWanted).flatMap((key) => {
    const shape = map.child(key);
    const first = firstValuesOf(shape).find((each) => validator.allows(key, each));
    if (first === undefined) return [];
    const mayOpenList = leavesChoices && needs === "entry";
    const isChoice = mayOpenList && !isModule && offersChoice(shape);
    const value = isChoice ? BLANK : first;
    const lacksItem = Array.isArray(value) && (value.length === 0 || isBlank(value));
    const opensList = isChoice || (mayOpenList && lacksItem && offersChoice(shape.child(0)));
    const text = writeKeyCompletion(site, key, shape, value, style);
    const tabStops = needs === "entry" ? tabStopsInEntry(text, marginOf(analysis.text, entry.node)) : [];
    const about = { detail: describeType(shape), description: keyDescriptionOf(shape) };
    return { text, tabStops, opensList, ...about, label: key, word: key, isKey: true };
  });
}

/**
 * Returns a proposal for each candidate value that the schema allows at a site. Keeps the form that the user has
 * `typed`: a colon asks for a reference, and a quote for a string in those quotes.
 */
function proposeValues(
  schema: JsonSchema,
  { entry, analysis }: CompletionSite,
  validator: CompletionValidator,
  typed: string,
): Proposal[] {
  const shape = shapeFor(schema, validator.around, entry.path);
  // Alone on a line, the start of a block is likelier than brackets.
  const brackets =
    startsLine(analysis.text, entry.value.start) && entry.node !== entry.value
      ? []
      : [...(shape.is("object") ? [{}] : []), ...(shape.is("array") ? [[]] : [])];
  const [sign] = typed;
  const describeChoice = choiceDescriber(shape);
  return [...candidateValuesFor(shape), ...brackets].flatMap((suggested, index) => {
    const value = sign === ":" ? asReference(suggested, shape) : suggested;
    if (entry.node.kind === Kind.Module && !isCollection(value)) return [];
    if (!validator.allows(entry.path.at(-1)!, value)) return [];
    const isQuoted = typeof value === "string" && (sign === '"' || sign === "'");
    const text = isQuoted ? writeQuoted(value, sign) : writeOnOneLine(value);
    const tabStops = /^(\{\}$|\[\]$|date(time)?\()/.test(text) ? [tabStopIn(text)] : [];
    const word = value instanceof EnumRef ? value.name : typeof value === "string" ? value : text;
    const description = describeChoice(value);
    const summary = description[0]?.text.trim().split(/[\r\n]/)[0];
    const detail = index === 0 && shape.default !== undefined ? "default" : "";
    return { text, tabStops, label: text, word, isKey: false, detail, summary, description };
  });
}

/** Converts a proposal into the protocol's completion item, using what the client supports. `index` is its rank. */
function toItem(
  { document, client, analysis }: DocumentContext,
  site: CompletionSite,
  proposal: Proposal,
  index: number,
): CompletionItem {
  const { text, tabStops, opensList, label, word, isKey, detail, summary, description } = proposal;
  const supports = client.completion?.completionItem ?? {};
  const lineBreak = /\r\n?|\n/.exec(analysis.text)?.[0] ?? "\n";
  // Unless it is told not to, a client indents a snippet's further lines again.
  const keepsIndentation = supports.insertTextModeSupport?.valueSet.includes(InsertTextMode.asIs);
  const isSnippet = supports.snippetSupport && (keepsIndentation || !text.includes("\n"));
  const newText = site.before + (isSnippet ? toSnippet(text, tabStops) : text) + site.after;
  const beside = escapeInvisible([detail && `(${detail})`, summary].filter(Boolean).join(" "));
  const sign = /^["':]/.exec(analysis.text.slice(site.start, site.end))?.[0] ?? "";
  return {
    label: escapeInvisible(label),
    kind: isKey ? CompletionItemKind.Property : CompletionItemKind.Value,
    detail: summary && !supports.labelDetailsSupport ? beside : escapeInvisible(detail),
    ...(summary && supports.labelDetailsSupport && { labelDetails: { description: beside } }),
    ...(description.length > 0 && { documentation: toMarkup(description, supports.documentationFormat) }),
    filterText: sign + word + sign.replace(":", ""),
    sortText: String(index).padStart(5, "0"),
    textEdit: { range: toLspRange(document, site), newText: newText.replaceAll("\n", lineBreak) },
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    ...(keepsIndentation && { insertTextMode: InsertTextMode.asIs }),
    ...(opensList && { command: OPEN_LIST }),
  };
}

/**
 * Returns whether the character before the cursor starts a reference or a string. A separator or a closing quote does
 * not.
 */
function startsValue({ text, outline }: Analysis, offset: number): boolean {
  const entry = entriesAt(outline, offset - 1).at(-1);
  if (text[offset - 1] !== ":") return /(^|[\s[{,:=>])$/.test(text.slice(Math.max(0, offset - 2), offset - 1));
  const isAfterKey = entry && entry.head !== entry.node && text.slice(entry.head.end, offset - 1).trim() === "";
  return !isAfterKey;
}

/** Returns the keys and values that the schema allows at the cursor, or none if the document has no schema. */
export function completion(doc: DocumentContext, { position, context }: CompletionParams): CompletionItem[] {
  const { document, client, analysis, schemaFile } = doc;
  const schema = schemaFile?.schema;
  if (!schema) return [];
  const offset = document.offsetAt(position);
  if (context?.triggerKind === CompletionTriggerKind.TriggerCharacter && !startsValue(analysis, offset)) return [];
  const near = entriesAt(analysis.outline, skipBlanksBack(analysis.text, lineStart(analysis.text, offset)) - 1).at(-1);
  const style = detectStyle({ text: analysis.text, options: {} }, near?.node ?? analysis.syntax.root);
  const leavesChoices = client.completion?.completionItem?.snippetSupport === true;
  const proposals = sitesAt(analysis, offset, style.bullet ?? CANONICAL.bullet).flatMap((site) => {
    const typed = analysis.text.slice(site.start, site.end);
    const validator = new CompletionValidator(schema, analysis.value, site);
    const all =
      site.needs === "value"
        ? proposeValues(schema, site, validator, typed)
        : proposeKeys(schema, site, validator, typed, { style, leavesChoices });
    return all.map((proposal) => ({ site, proposal }));
  });
  const seen = new Set<string>();
  return proposals
    .filter(({ proposal: { label, isKey } }) => !seen.has(`${isKey} ${label}`) && seen.add(`${isKey} ${label}`))
    .map(({ site, proposal }, index) => toItem(doc, site, proposal, index));
}

/** Returns the offset at which the white space before `offset` starts, line breaks included. */
function skipBlanksBack(text: string, offset: number): number {
  while (/\s/.test(text[offset - 1] ?? "")) offset--;
  return offset;
}
