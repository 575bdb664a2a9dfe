import type { Hover, HoverParams } from "vscode-languageserver";
import { writeOnOneLine } from "../../dump/dumps.js";
import type { Path } from "../../errors.js";
import { entriesAt } from "../../load/outline.js";
import type { JsonSchema } from "../../schema/json-schema.js";
import { shapeAt, shapeFor } from "../../schema/json/shape-at.js";
import { describeType } from "../../schema/shape/keys.js";
import { Shape } from "../../schema/shape/shape.js";
import { escapeInvisible } from "../../text/characters.js";
import { Kind } from "../../syntax/generated/kind.js";
import { isContainerNode, type SyntaxNode } from "../../syntax/tree.js";
import { valueAt, writePath } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import { choiceDescriber, keyDescriptionOf, isDeprecated } from "./descriptions.js";
import { VALUE_KINDS } from "./kinds.js";
import { toMarkup, type Paragraph } from "./markup.js";
import { toLspRange, type DocumentContext } from "./workspace.js";

const LIMITS = {
  minimum: "Minimum",
  exclusiveMinimum: "More than",
  maximum: "Maximum",
  exclusiveMaximum: "Less than",
  multipleOf: "Multiple of",
  minLength: "Minimum length",
  maxLength: "Maximum length",
  pattern: "Pattern",
  format: "Format",
  minItems: "Minimum items",
  maxItems: "Maximum items",
  uniqueItems: "Unique items",
  minProperties: "Minimum keys",
  maxProperties: "Maximum keys",
};

/** Returns whether a limit is set and informative. The safe range, which Zod gives every integer, is not. */
const isWorthShowing = (limit: unknown): boolean =>
  limit !== undefined && limit !== false && Math.abs(Number(limit)) !== Number.MAX_SAFE_INTEGER;

/** Returns a line such as "Minimum: 1" for each limit that holds in every branch of a shape. */
function limitsOf({ branches }: Shape): string[] {
  const [first = [], ...others] = branches.map(({ nodes }) =>
    Object.entries(LIMITS).flatMap(([keyword, name]) =>
      nodes
        .map((node) => node[keyword])
        .filter(isWorthShowing)
        .map((limit) => (limit === true ? name : `${name}: ${String(limit)}`)),
    ),
  );
  return [...new Set(first)].filter((limit) => others.every((each) => each.includes(limit)));
}

/**
 * Returns what the schema says about the entry at `path` of the document's value `whole`: its descriptions, and then
 * any deprecation, its type, limits and default.
 */
function describeEntry(schema: JsonSchema, whole: unknown, path: Path): Paragraph[] {
  const value = valueAt(whole, path);
  const [allowed, chosen] = [shapeFor(schema, whole, path), shapeAt(schema, whole, path)];
  const deprecation = chosen.annotation("deprecationMessage");
  const typed = isCollection(value) ? chosen : allowed;
  const facts = [
    ...(isDeprecated(chosen) ? [typeof deprecation === "string" ? `Deprecated: ${deprecation}` : "Deprecated"] : []),
    ...(typed.types.length > 0 ? [`Type: ${describeType(typed)}`] : []),
    ...limitsOf(chosen),
    ...(typed.default === undefined ? [] : [`Default: ${writeOnOneLine(typed.default)}`]),
  ];
  const prose = [...keyDescriptionOf(allowed, chosen), ...choiceDescriber(allowed)(value)];
  return [...new Map(prose.map((each) => [each.text, each])).values(), { text: facts.join("\n") }];
}

/**
 * Returns the hover for the entry at the cursor: its path and type, and what the schema says. Between entries, `null`.
 */
export function hover(
  { document, analysis, schemaFile, client }: DocumentContext,
  { position }: HoverParams,
): Hover | null {
  const offset = document.offsetAt(position);
  const holds = ({ start, end }: SyntaxNode): boolean => start <= offset && offset < end;
  const entry = entriesAt(analysis.outline, offset).at(-1);
  if (!entry) return null;
  const { node, head, value, path, entries } = entry;
  const isContainer = isContainerNode(value);
  const target = !isContainer && holds(value) ? value : head !== node && holds(head) ? head : node;
  const isBetween =
    target === node && (isContainer || node !== value) && offset !== node.start && offset !== value.start;
  if (isBetween) return null;
  const type = value.next?.kind === Kind.TrailingText ? undefined : VALUE_KINDS[value.kind]?.[0];
  const size = isContainer ? ` with ${entries.length} ${entries.length === 1 ? "entry" : "entries"}` : "";
  const found = `${writePath(path)}: ${node.kind === Kind.Module ? "module, a " : ""}${type ?? "no valid value"}${size}`;
  const declared = schemaFile?.schema ? describeEntry(schemaFile.schema, analysis.value, path) : [];
  return {
    contents: toMarkup([{ text: escapeInvisible(found) }, ...declared], client.hover?.contentFormat),
    range: toLspRange(document, target),
  };
}
