import type { Hover, HoverParams, MarkupContent, MarkupKind } from "vscode-languageserver";
import { writeOnOneLine } from "../dump/dumps.js";
import { entriesAt } from "../load/outline.js";
import { shapeAt } from "../schema/json/shape-at.js";
import { describeType } from "../schema/keys.js";
import { Shape } from "../schema/shape.js";
import { escapeInvisible } from "../syntax/characters.js";
import { Kind } from "../syntax/generated/kind.js";
import { isContainerNode, type SyntaxNode } from "../syntax/tree.js";
import { writePath } from "../values/path.js";
import { VALUE_KINDS } from "./kinds.js";
import { rangeOf, type Subject } from "./workspace.js";

/** A key or a description is never taken for markup. */
export function asText(lines: string[], formats: MarkupKind[] | undefined): MarkupContent {
  const safe = lines.map(escapeInvisible);
  if (!formats?.length || formats.includes("plaintext")) return { kind: "plaintext", value: safe.join("\n") };
  return { kind: "markdown", value: safe.map((line) => line.trim().replace(/[!-/:-@[-`{-~]/g, "\\$&")).join("  \n") };
}

export const descriptionOf = (shape: Shape): string[] => shape.description?.split(/\r\n?|\n/) ?? [];

function describeShape(shape: Shape): string[] {
  const deprecation = shape.annotation("deprecationMessage");
  const facts = [
    ...(shape.annotation("deprecated")
      ? [typeof deprecation === "string" ? `Deprecated: ${deprecation}` : "Deprecated"]
      : []),
    ...(shape.types.length > 0 ? [`Type: ${describeType(shape)}`] : []),
    ...(shape.default === undefined ? [] : [`Default: ${writeOnOneLine(shape.default)}`]),
  ];
  return [descriptionOf(shape), facts].flatMap((lines) => (lines.length > 0 ? ["", ...lines] : []));
}

export function hover({ document, analysis, schemaFile, client }: Subject, { position }: HoverParams): Hover | null {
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
  const declared = schemaFile?.schema ? describeShape(shapeAt(schemaFile.schema, analysis.value, path)) : [];
  return { contents: asText([found, ...declared], client.hover?.contentFormat), range: rangeOf(document, target) };
}
