// Uses a schema's choices (its `enum` and `const` values) to resolve enum references, and to tell a union's branches
// apart.
// A discriminator is a key such as `kind`, whose value selects a branch.
import { EnumResolver } from "../../load/enums.js";
import { isWord, quoteForMessage } from "../../text/characters.js";
import type { ProblemDescription } from "../../syntax/problem.js";
import { EnumMember, EnumRef, type Enums } from "../../values/enum.js";
import { closestMatch } from "../../values/nearest.js";
import { valueAt } from "../../values/path.js";
import { Shape } from "./shape.js";
import { UntypedText, firstReading } from "../validate/text.js";

/** Returns the member's name in an `EnumRef`, or in text such as ":prod" or ":Mode.prod". Otherwise `undefined`. */
function referenceNameOf(leaf: unknown): string | undefined {
  if (leaf instanceof EnumRef) return leaf.name;
  return typeof leaf === "string" ? /^:(?:[^.]+\.)?([^.]+)$/.exec(leaf)?.[1] : undefined;
}

/**
 * Returns the shape's choice that a reference names, or else the leaf as it is. Text such as ":prod" counts as a
 * reference only if the shape allows nothing but choices, and that text is not one of them.
 */
export function resolveChoice(leaf: unknown, shape: Shape): unknown {
  const value = firstReading(leaf);
  const name = referenceNameOf(value);
  if (name === undefined || (typeof value === "string" && shape.choices?.includes(value) !== false)) return leaf;
  return (shape.choiceNamed(name) ?? { value: leaf }).value;
}

/**
 * Returns whether a map may belong to this alternative of a union: each of its keys for which the alternative lists
 * choices has one of them.
 */
export function fitsDiscriminators(map: unknown, alternative: Shape): boolean {
  return alternative.properties.every((key) => {
    const [leaf, shape] = [valueAt(map, [key]), alternative.child(key)];
    if (leaf === undefined || !shape.choices) return true;
    const value = firstReading(resolveChoice(leaf, shape));
    const readings =
      value instanceof EnumMember
        ? [value.value, value.name]
        : leaf instanceof UntypedText
          ? [value, leaf.text]
          : [value];
    return readings.some((reading) => shape.choices!.includes(reading));
  });
}

/** Returns a union with only the alternatives that the map's discriminators allow, or all of it if they allow none. */
export function narrowUnion(shape: Shape, map: unknown): Shape {
  const { alternatives } = shape;
  const fitting = alternatives.length > 1 ? alternatives.filter((each) => fitsDiscriminators(map, each)) : [];
  return fitting.length === 0 || fitting.length === alternatives.length ? shape : shape.only(fitting);
}

/** Returns the reason why an enum reference cannot be resolved, with the nearest choice or the list of choices. */
export function describeBadReference(reference: EnumRef, shape: Shape, enums: Enums | undefined): string {
  const choices = shape.listedChoices.filter((choice) => typeof choice === "string");
  if (choices.length === 0) {
    const { reason, hint } = new EnumResolver({ enums }).resolve(String(reference)) as Partial<ProblemDescription>;
    return reason ? `${reason}; ${hint}` : "a reference cannot stand here";
  }
  const spell = (choice: string): string => (isWord(choice) ? `:${choice}` : quoteForMessage(choice));
  const meant = closestMatch(reference.name, choices);
  const hint = meant === undefined ? `they are ${choices.map(spell).join(", ")}` : `did you mean ${spell(meant)}?`;
  return `${String(reference)} is none of this key's choices; ${hint}`;
}
