import fc from "fast-check";
import { validCases } from "./cases.js";
import { documents } from "./documents.js";

const CHARACTERS = [..."\n\n\r\t  :=->*+#,[]{}()\"'\\.a1té😀\0\u00a0\ufeff\u200b€"];

const edits = fc.record({
  kind: fc.constantFrom("delete", "insert", "swap"),
  at: fc.noBias(fc.nat()),
  character: fc.constantFrom(...CHARACTERS),
});

function mutate(text, { kind, at, character }) {
  const index = at % (text.length + 1);
  if (kind === "insert") return text.slice(0, index) + character + text.slice(index);
  if (kind === "delete") return text.slice(0, index) + text.slice(index + 1);
  return text.slice(0, index) + text.charAt(index + 1) + text.charAt(index) + text.slice(index + 2);
}

export const validTexts = fc.oneof(
  fc.constantFrom(...validCases.map(({ text }) => text)),
  documents().map(({ text }) => text),
);

/** Valid texts with a few characters deleted, inserted or swapped. */
export const mutatedTexts = (maxLength) =>
  fc.tuple(validTexts, fc.array(edits, { minLength: 1, maxLength })).map(([text, all]) => all.reduce(mutate, text));
