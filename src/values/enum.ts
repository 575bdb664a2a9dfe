import { isWord } from "../text/characters.js";

/** A member of an enum from `defineEnum`. There is one of each, so `===` compares them. */
export class EnumMember<EnumName extends string = string, Name extends string = string, MemberValue = unknown> {
  readonly enumName: EnumName;
  readonly name: Name;
  readonly value: MemberValue;

  constructor(enumName: EnumName, name: Name, value: MemberValue) {
    this.enumName = enumName;
    this.name = name;
    this.value = value;
    Object.freeze(this);
  }

  toString(): string {
    return `:${this.enumName}.${this.name}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A reference that no enum resolved, kept as it was written. */
export class EnumRef {
  readonly name: string;
  readonly enumName: string | undefined;

  constructor(name: string, enumName?: string) {
    this.name = name;
    this.enumName = enumName;
    Object.freeze(this);
  }

  toString(): string {
    return this.enumName === undefined ? `:${this.name}` : `:${this.enumName}.${this.name}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

// A symbol, so that every word is free to name a member.
const ENUM_NAME: unique symbol = Symbol.for("modcfg.enumName");

/** An enum that knows its own name, as those from `defineEnum` do. */
export interface NamedEnum<EnumName extends string = string> {
  readonly [ENUM_NAME]: EnumName;
}

/** The result of `defineEnum`: an object with an `EnumMember` for each name. */
export type Enum<EnumName extends string, Members> = NamedEnum<EnumName> & {
  readonly [Name in keyof Members & string]: EnumMember<EnumName, Name, Members[Name]>;
};

/** Enums that know their name, or any enum objects, named by their keys. */
export type Enums = readonly NamedEnum[] | Readonly<Record<string, object>>;

/**
 * Defines an enum for the `enums` option, so that `:debug` loads as `Mode.debug` and is written back as a reference.
 *
 * @example const Mode = defineEnum("Mode", ["production", "debug"]);
 */
export function defineEnum<const EnumName extends string, const Name extends string>(
  enumName: EnumName,
  names: readonly Name[],
): Enum<EnumName, { [Each in Name]: Each }>;
/** Defines an enum whose members each have a `value`: `defineEnum("Mode", { production: "prod" })`. */
export function defineEnum<const EnumName extends string, const Members extends Readonly<Record<string, unknown>>>(
  enumName: EnumName,
  members: Members,
): Enum<EnumName, Members>;
export function defineEnum(enumName: string, members: readonly string[] | object): NamedEnum {
  const entries = Array.isArray(members)
    ? members.map((name: string) => [name, name] as const)
    : Object.entries(members);
  const defined = Object.fromEntries(entries.map(([name, value]) => [name, new EnumMember(enumName, name, value)]));
  return Object.freeze(Object.defineProperty(defined, ENUM_NAME, { value: enumName })) as object as NamedEnum;
}

/** One member of an enum of any kind. `value` is what a reference to it loads as. */
export interface EnumEntry {
  enumName: string;
  name: string;
  value: unknown;
}

/** Converts either form of the `enums` option to `[name, enum]` pairs. Throws a `TypeError` for anything else. */
function listEnumsWithNames(enums: Enums): [string, object][] {
  const named = Array.isArray(enums)
    ? [...new Set<NamedEnum>(enums)].map((each): [string, object] => [each?.[ENUM_NAME], each])
    : Object.entries(enums as Record<string, object>);
  if (ENUM_NAME in enums || named.some(([name, each]) => name === undefined || Object(each) !== each)) {
    throw new TypeError("enums must be an array of defineEnum results, or an object that names each enum: { Level }");
  }
  return named;
}

/**
 * Returns the members of all enums, in order. Leaves out names that are not words, and TypeScript's reverse mappings.
 */
export function listMembers(enums: Enums): EnumEntry[] {
  return listEnumsWithNames(enums).flatMap(([enumName, members]) => {
    const table = members as Record<string, unknown>;
    // TypeScript also maps each number back to its name, and `Infinity` and `NaN` are words.
    const isReverse = (name: string, value: unknown): boolean =>
      typeof value === "string" && typeof table[value] === "number" && String(table[value]) === name;
    return Object.entries(table)
      .filter(([name, value]) => isWord(name) && !isReverse(name, value))
      .map(([name, value]) => ({ enumName, name, value }));
  });
}
