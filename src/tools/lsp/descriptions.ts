// Finds a schema's descriptions of a key and of each of its choices.
import { choicesOf } from "../../schema/shape/branches.js";
import type { JsonSchema } from "../../schema/json-schema.js";
import { jsonKey } from "../../schema/json/scalars.js";
import type { Shape } from "../../schema/shape/shape.js";
import { EnumRef } from "../../values/enum.js";
import { valueAt } from "../../values/path.js";
import type { Paragraph } from "./markup.js";

const nonBlankString = (value: unknown): string | undefined =>
  typeof value === "string" && value.trim() ? value : undefined;

/** Returns one paragraph from a description's plain and Markdown forms, or none if it has neither. */
function paragraphOf(plain: unknown, formatted: unknown): Paragraph[] {
  const markdown = nonBlankString(formatted);
  const text = nonBlankString(plain) ?? markdown;
  return text === undefined ? [] : [{ text, markdown }];
}

/**
 * Returns the first title and the first description among schema nodes, as paragraphs. A title that repeats the
 * description is left out.
 */
function titleAndDescriptionIn(nodes: JsonSchema[]): Paragraph[] {
  const title = nodes.map((node) => nonBlankString(node.title)).find(Boolean);
  const description = nodes.flatMap((node) => paragraphOf(node.description, node.markdownDescription)).slice(0, 1);
  return title === undefined || title === description[0]?.text
    ? description
    : [{ text: title, isTitle: true }, ...description];
}

/** Returns the schema nodes that all branches of a shape have. */
function sharedNodes({ branches: [first, ...others] }: Shape): JsonSchema[] {
  return first?.nodes.filter((node) => others.every(({ nodes }) => nodes.includes(node))) ?? [];
}

/** Returns whether every branch of a shape is deprecated. */
export function isDeprecated({ branches }: Shape): boolean {
  return branches.length > 0 && branches.every(({ nodes }) => nodes.some((node) => node.deprecated));
}

/**
 * Returns a key's title and description: what all branches of its shape share, and then what the `chosen` branches add,
 * if they agree. `chosen` is the shape narrowed by the key's value.
 */
export function keyDescriptionOf(shape: Shape, chosen = shape): Paragraph[] {
  const shared = sharedNodes(shape);
  const added = chosen.branches
    .filter(({ nodes }) => choicesOf(nodes)?.length !== 1) // those describe a choice
    .map(({ nodes }) => titleAndDescriptionIn(nodes.filter((node) => !shared.includes(node))))
    .filter((words) => words.length > 0);
  const general = titleAndDescriptionIn(shared);
  const isClear = new Set(added.map((words) => JSON.stringify(words))).size === 1;
  const isChosen = chosen.branches.length < shape.branches.length;
  return isClear && (isChosen || general.length === 0) ? [...general, ...added[0]!] : general;
}

/**
 * Returns a function that gives the description of one of a shape's choices. That comes from `enumDescriptions`, or
 * from the branch of a union that allows only this choice.
 */
export function choiceDescriber(shape: Shape): (value: unknown) => Paragraph[] {
  const shared = sharedNodes(shape);
  const described = new Map<string, Paragraph[]>();
  /** Records a choice's description, unless it has one already. */
  const note = (choice: unknown, words: Paragraph[]): void => {
    if (words.length > 0 && !described.has(jsonKey(choice))) described.set(jsonKey(choice), words);
  };
  for (const { nodes } of shape.branches) {
    for (const { enum: choices = [], enumDescriptions, markdownEnumDescriptions } of nodes) {
      choices.forEach((choice, index) =>
        note(choice, paragraphOf(valueAt(enumDescriptions, [index]), valueAt(markdownEnumDescriptions, [index]))),
      );
    }
    const choices = choicesOf(nodes);
    if (choices?.length === 1) note(choices[0], titleAndDescriptionIn(nodes.filter((node) => !shared.includes(node))));
  }
  return (value) => {
    if (described.size === 0) return [];
    return (
      described.get(jsonKey(value instanceof EnumRef ? (shape.choiceNamed(value.name)?.value ?? value) : value)) ?? []
    );
  };
}
