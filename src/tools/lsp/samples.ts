// Values that a shape suggests.
import { Shape } from "../../schema/shape/shape.js";
import { isWord } from "../../text/characters.js";
import { EnumRef } from "../../values/enum.js";
import { valuesEqual } from "../../values/equal.js";
import { Temporal } from "../../values/temporal.js";

const MAX_LEVELS = 4;

const memberNameOf = (choice: unknown, shape: Shape): string | undefined =>
  Object.entries(shape.annotation("members") ?? {}).find(([name, value]) => value === choice && isWord(name))?.[0];

/** Returns the reference to a listed choice, by its member's name or else its own text. Any other value stays. */
export function asReference(choice: unknown, shape: Shape): unknown {
  const name = memberNameOf(choice, shape) ?? choice;
  return typeof name === "string" && isWord(name) && shape.listedChoices.includes(choice) ? new EnumRef(name) : choice;
}

/** Whether the program takes a choice as text. A schema file lists a member of `defineEnum` as `":Mode.dev"`, which is none. */
const isText = (choice: unknown, shape: Shape): boolean =>
  typeof choice === "string" && !(choice.startsWith(":") && choice.endsWith(`.${memberNameOf(choice, shape)}`));

function datesFor(shape: Shape): unknown[] {
  const format = shape.annotation("format");
  if (format !== "date" && format !== "date-time") return [];
  const today = Temporal.Now.plainDateISO();
  const midnight = today.toZonedDateTime("UTC");
  // Without a type, it stands for a `Date`, which either will do for.
  return format === "date" ? [today] : shape.is("string") ? [midnight] : [today, midnight];
}

/**
 * Returns the default, the choices, and what else can be listed. A string stays a string, since `loads` refuses a
 * reference unless the program passes its enum. Any other member of an enum gets its name.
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

const emptyScalarOf = (shape: Shape): unknown =>
  shape.is("number") || shape.is("integer")
    ? (shape.annotation("minimum") ?? 0)
    : shape.types.join() === "null"
      ? null
      : "";

export const takesScalars = ({ types }: Shape): boolean =>
  types.length === 0 || types.some((type) => !["object", "array", "null"].includes(type));

/** The simplest value to start from. A map has its required keys. */
export function sampleOf(shape: Shape, levels = MAX_LEVELS): unknown {
  const [suggested] = candidateValuesFor(shape);
  const kind = shape.alternatives[0];
  if (suggested !== undefined && suggested !== null && !(kind && valuesEqual(suggested, {}))) return suggested;
  if (takesScalars(shape) || !(kind || shape.is("array"))) return emptyScalarOf(shape);
  if (!kind) return [];
  const keys = levels === 0 ? [] : kind.keys.filter((key) => kind.requires(key));
  return Object.fromEntries(keys.map((key) => [key, sampleOf(kind.child(key), levels - 1)]));
}
