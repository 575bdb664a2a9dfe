// A schema's choices resolve enum references, and tell a union's branches apart.
import { EnumResolver } from "../../load/enums.js";
import { isWord, mention } from "../../text/characters.js";
import type { ProblemDescription } from "../../syntax/problem.js";
import { EnumMember, EnumRef, type Enums } from "../../values/enum.js";
import { nearest } from "../../values/nearest.js";
import { valueAt } from "../../values/path.js";
import { Shape } from "./shape.js";
import { UntypedText, firstReading } from "../validate/text.js";

function referenceNameOf(leaf: unknown): string | undefined {
  if (leaf instanceof EnumRef) return leaf.name;
  return typeof leaf === "string" ? /^:(?:[^.]+\.)?([^.]+)$/.exec(leaf)?.[1] : undefined;
}

/** The choice that a leaf names, or else the leaf. Text such as ":prod" names one only where no other text would do. */
export function resolveChoice(leaf: unknown, shape: Shape): unknown {
  const value = firstReading(leaf);
  const name = referenceNameOf(value);
  if (name === undefined || (typeof value === "string" && shape.choices?.includes(value) !== false)) return leaf;
  return (shape.choiceNamed(name) ?? { value: leaf }).value;
}

/** Whether no key of a map, such as `kind`, rules this kind of map out. */
export function fits(map: unknown, alternative: Shape): boolean {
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

/** A union without the kinds of map that `map` rules out. If it rules out all, they all stay. */
export function narrowed(shape: Shape, map: unknown): Shape {
  const { alternatives } = shape;
  const fitting = alternatives.length > 1 ? alternatives.filter((each) => fits(map, each)) : [];
  return fitting.length === 0 || fitting.length === alternatives.length ? shape : shape.only(fitting);
}

/** Why a reference stands for nothing. */
export function describeBadReference(reference: EnumRef, shape: Shape, enums: Enums | undefined): string {
  const choices = shape.listedChoices.filter((choice) => typeof choice === "string");
  if (choices.length === 0) {
    const { reason, hint } = new EnumResolver({ enums }).resolve(String(reference)) as Partial<ProblemDescription>;
    return reason ? `${reason}; ${hint}` : "a reference cannot stand here";
  }
  const spell = (choice: string): string => (isWord(choice) ? `:${choice}` : mention(choice));
  const meant = nearest(reference.name, choices);
  const hint = meant === undefined ? `they are ${choices.map(spell).join(", ")}` : `did you mean ${spell(meant)}?`;
  return `${String(reference)} is none of this key's choices; ${hint}`;
}
