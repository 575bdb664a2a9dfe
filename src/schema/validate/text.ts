/** Text that will take the schema's type. */
export class UntypedText {
  readonly text: string;
  /** Its value where nothing gives a type. */
  readonly guess: (text: string) => unknown;

  constructor(text: string, guess: (text: string) => unknown = String) {
    this.text = text;
    this.guess = guess;
  }
}

export const firstReading = (leaf: unknown): unknown => (leaf instanceof UntypedText ? leaf.guess(leaf.text) : leaf);
