// Derives values from a shape, for completions and for keys that a quick fix adds.
import { Shape } from "../../schema/shape/shape.js";
import { isWord } from "../../text/characters.js";
import { EnumRef } from "../../values/enum.js";
import { valuesEqual } from "../../values/equal.js";
import { Temporal } from "../../values/temporal.js";

const MAX_LEVELS = 4;

/** Returns the name of the enum member whose value is `choice`, if the schema gives one that is a plain word. */
const memberNameOf = (choice: unknown, shape: Shape): string | undefined =>
  Object.entries(shape.annotation("members") ?? {}).find(([name, value]) => value === choice && isWord(name))?.[0];

/**
 * Returns a listed choice as an enum reference, named after its member or else its own text: `"dev"` gives `:dev`. Any
 * other value is returned unchanged.
 */
export function asReference(choice: unknown, shape: Shape): unknown {
  const name = memberNameOf(choice, shape) ?? choice;
  return typeof name === "string" && isWord(name) && shape.listedChoices.includes(choice) ? new EnumRef(name) : choice;
}

/**
 * Returns whether the program takes a choice as a string. A schema file lists a member of `defineEnum` as
 * `":Mode.dev"`, which does not count.
 */
const isText = (choice: unknown, shape: Shape): boolean =>
  typeof choice === "string" && !(choice.startsWith(":") && choice.endsWith(`.${memberNameOf(choice, shape)}`));

/** Returns today as a date, as a datetime at midnight or as both, if the shape has a date format. */
function datesFor(shape: Shape): unknown[] {
  const format = shape.annotation("format");
  if (format !== "date" && format !== "date-time") return [];
  const today = Temporal.Now.plainDateISO();
  const midnight = today.toZonedDateTime("UTC");
  // A `date-time` that is not a string stands for a `Date`, which accepts both.
  return format === "date" ? [today] : shape.is("string") ? [midnight] : [today, midnight];
}

/**
 * Returns the values to offer for a shape: its default, choices, booleans, examples, today's date and `null`, as far as
 * they apply. A string stays a string, since `loads` refuses a reference unless the program passes its enum. Any other
 * member of an enum becomes a reference.
 */
export function candidateValuesFor(shape: Shape): unknown[] {
  const examples = shape.annotation("examples");
  const listed = [
    ...(shape.default === undefined ? [] : [shape.default]),
    ...shape.listedChoices,
    ...(shape.is("boolean") && !shape.choices ? [true, false] : []),
    ...(Array.isArray(examples) ? examples : []),
  ];
  const named = listed.map((value) => (isText(value, shape) ? value : asReference(value, shape)));
  return [...named, ...datesFor(shape), ...(shape.is("null") ? [null] : [])];
}

/** Returns a neutral scalar for a shape: its minimum or 0 for a number, `null` if only that fits, and else `""`. */
const emptyScalarOf = (shape: Shape): unknown =>
  shape.is("number") || shape.is("integer")
    ? (shape.annotation("minimum") ?? 0)
    : shape.types.join() === "null"
      ? null
      : "";

/** Returns whether a shape allows a scalar other than `null`. */
export const takesScalars = ({ types }: Shape): boolean =>
  types.length === 0 || types.some((type) => !["object", "array", "null"].includes(type));

/**
 * Returns a simple value for a shape: its first candidate value, or else an empty one. A map gets its required keys,
 * down to `levels` deep.
 */
export function sampleOf(shape: Shape, levels = MAX_LEVELS): unknown {
  const [suggested] = candidateValuesFor(shape);
  const kind = shape.alternatives[0];
  if (suggested !== undefined && suggested !== null && !(kind && valuesEqual(suggested, {}))) return suggested;
  if (takesScalars(shape) || !(kind || shape.is("array"))) return emptyScalarOf(shape);
  if (!kind) return [];
  const keys = levels === 0 ? [] : kind.keys.filter((key) => kind.requires(key));
  return Object.fromEntries(keys.map((key) => [key, sampleOf(kind.child(key), levels - 1)]));
}
