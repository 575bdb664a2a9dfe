import { shorten } from "../text/characters.js";
import { suggest, type ProblemDescription } from "../syntax/problem.js";
import { EnumRef, listMembers, type EnumEntry, type Enums } from "../values/enum.js";
import { closestMatch } from "../values/nearest.js";

export interface EnumOptions {
  /** The enums that references resolve to, in order. */
  enums?: Enums | undefined;
  /** Whether a name that several enums have is an error, as by default. If `false`, it resolves to the first. */
  enumAmbiguityCheck?: boolean | undefined;
  /** Whether an unknown reference loads as its text. */
  enumResolveFailSilently?: boolean | undefined;
  /** Whether an unknown reference loads as an `EnumRef`. */
  keepEnumRefs?: boolean | undefined;
}

const MAX_LISTED = 8;

/** Returns a member's reference with its enum's name, such as `:Level.debug`. */
const qualifiedReference = ({ enumName, name }: EnumEntry): string => `:${enumName}.${name}`;

/** Joins the first eight references with commas for a message, and adds `…` if there are more. */
function joinReferences(references: string[]): string {
  return references.slice(0, MAX_LISTED).join(", ") + (references.length > MAX_LISTED ? ", …" : "");
}

/** Resolves references such as `:debug` against the `enums` option. */
export class EnumResolver {
  readonly #options: EnumOptions;
  /** The members that each reference may mean, under both `:name` and `:Enum.name`. */
  readonly #members = new Map<string, EnumEntry[]>();

  constructor(options: EnumOptions) {
    this.#options = options;
    for (const member of listMembers(options.enums ?? [])) {
      for (const reference of [`:${member.name}`, qualifiedReference(member)]) {
        this.#members.set(reference, [...(this.#members.get(reference) ?? []), member]);
      }
    }
  }

  /** Returns the value of a reference, or a problem if it is ambiguous or unknown and the options do not allow that. */
  resolve(reference: string): { value: unknown } | ProblemDescription {
    const candidates = this.#members.get(reference);
    if (candidates) {
      if (candidates.length === 1 || this.#options.enumAmbiguityCheck === false) return candidates[0]!;
      const reason = `${reference} is ambiguous: it may be ${joinReferences(candidates.map(qualifiedReference))}`;
      return { code: "ambiguous-enum", reason, hint: `name the enum, as in ${qualifiedReference(candidates[0]!)}` };
    }
    if (this.#options.keepEnumRefs) {
      const [first, second] = reference.slice(1).split(".");
      return { value: second === undefined ? new EnumRef(first!) : new EnumRef(second, first) };
    }
    return this.#options.enumResolveFailSilently ? { value: reference } : this.#describeUnknown(reference);
  }

  /** Describes a reference that no enum has, and suggests the closest member or lists the known ones. */
  #describeUnknown(reference: string): ProblemDescription {
    const problem = { code: "unknown-enum", reason: `no enum has the member ${shorten(reference)}` } as const;
    const known = [...this.#members.keys()].filter((each) => each.includes(".") === reference.includes("."));
    if (known.length === 0) {
      return { ...problem, hint: 'pass its enum in the "enums" option, or put it in quotes if it is text' };
    }
    const sameName = this.#members.get(reference.replace(/^:.*\./, ":"))?.[0];
    const correction = sameName ? qualifiedReference(sameName) : closestMatch(reference, known);
    return {
      ...problem,
      hint: correction ? `did you mean ${correction}?` : `the members are ${joinReferences(known)}`,
      suggestions: suggest(correction),
    };
  }
}
