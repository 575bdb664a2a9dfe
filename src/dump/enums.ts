import { isWord, quoteForMessage } from "../text/characters.js";
import type { ProblemDescription } from "../syntax/problem.js";
import { listMembers, type EnumMember, type EnumRef, type Enums } from "../values/enum.js";

type Names = Pick<EnumRef, "enumName" | "name">;

/** Writes an enum reference, `:Color.red` or `:red`. Returns a complaint if a name is not a single word. */
function writeReference({ enumName, name }: Names): string | ProblemDescription {
  const parts = enumName === undefined ? [name] : [enumName, name];
  const bad = parts.findIndex((part) => typeof part !== "string" || !isWord(part));
  if (bad < 0) return `:${parts.join(".")}`;
  return {
    code: "bad-value",
    reason: `an enum's names must be single words, and ${quoteForMessage(String(parts[bad]))} is not`,
  };
}

/** Writes enum references so that the same `enums` resolve them again. */
export class EnumWriter {
  /** The names of the member that has each value, or `undefined` for a string that several members have. */
  readonly #members = new Map<unknown, Names | undefined>();
  readonly #written = new Map<object, string | ProblemDescription>();

  constructor(enums: Enums | undefined) {
    for (const member of listMembers(enums ?? [])) {
      const isShared = typeof member.value === "string" && this.#members.has(member.value);
      this.#members.set(member.value, isShared ? undefined : member);
    }
  }

  /** Returns the reference to the one member whose value is `text`, or `undefined` if none or several have it. */
  referenceTo(text: string): string | ProblemDescription | undefined {
    const member = this.#members.size > 0 ? this.#members.get(text) : undefined;
    return member && writeReference(member);
  }

  /**
   * Returns the reference for a member, under the names that `enums` gives it, or a complaint if they cannot be
   * written.
   */
  write(member: EnumMember | EnumRef): string | ProblemDescription {
    let written = this.#written.get(member);
    if (written === undefined) {
      this.#written.set(member, (written = writeReference(this.#members.get(member) ?? member)));
    }
    return written;
  }
}
