/** Text from a source without types, such as a variable, which is later converted to the schema's type. */
export class UntypedText {
  readonly text: string;
  /** Converts the text to a value where neither the schema nor a lower layer gives a type. */
  readonly guess: (text: string) => unknown;

  constructor(text: string, guess: (text: string) => unknown = String) {
    this.text = text;
    this.guess = guess;
  }
}

/** Returns the guessed value of an `UntypedText`, and any other leaf as it is. */
export const firstReading = (leaf: unknown): unknown => (leaf instanceof UntypedText ? leaf.guess(leaf.text) : leaf);
