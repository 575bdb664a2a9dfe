import { Loader } from "../../load/loader.js";
import { findProblems } from "../../load/loads.js";
import { outlineOf, type Entry } from "../../load/outline.js";
import { UNREADABLE } from "../../schema/json/scalars.js";
import { Kind } from "../../syntax/generated/kind.js";
import type { Problem } from "../../syntax/problem.js";
import { parseSource } from "../../syntax/source.js";
import { buildSyntaxTree, isListNode, isMap, type SyntaxTree, type FlatTree } from "../../syntax/tree.js";

/** A parsed text, valid or not, with what the tools derive from it. Each part is computed on first use. */
export class Analysis {
  readonly text: string;
  readonly tree: FlatTree;
  #syntax: SyntaxTree | undefined;
  #outline: Entry | undefined;
  #problems: Problem[] | undefined;
  #value: unknown;

  /** Parses a text. Throws only if it is too large. */
  constructor(text: string, filename?: string) {
    this.tree = parseSource(text, { filename });
    this.text = text;
  }

  get syntax(): SyntaxTree {
    return (this.#syntax ??= buildSyntaxTree(this.tree));
  }

  /** The root of the tree of entries, each with its path and its nodes. */
  get outline(): Entry {
    return (this.#outline ??= outlineOf(this.text, this.syntax.root));
  }

  /** The errors and the warnings that need no schema. */
  get problems(): Problem[] {
    return (this.#problems ??= findProblems(this.tree, { warnings: true }));
  }

  /** Whether the text has no errors. It may have warnings. */
  get isValid(): boolean {
    return this.problems.every(({ isWarning }) => isWarning);
  }

  /** The text's value as one object, as `toObject` gives it, with `UNREADABLE` for each value that has a mistake. */
  get value(): unknown {
    let hasFailed = false;
    const loader = new Loader(this.tree, { keepEnumRefs: true }, () => (hasFailed = true));
    const read = ({ value, entries }: Entry): unknown => {
      if (isListNode(value)) return entries.map(read);
      if (isMap(value) || value.kind === Kind.Document) {
        return Object.fromEntries(entries.map((each) => [each.path.at(-1), read(each)]));
      }
      hasFailed = value.next?.kind === Kind.TrailingText;
      const scalar = loader.readValue(value.index);
      return hasFailed || (scalar === null && value.kind !== Kind.Null) ? UNREADABLE : scalar;
    };
    return (this.#value ??= read(this.outline));
  }
}
