import { nestDottedKeys } from "../../schema/shape/names.js";
import { UntypedText } from "../../schema/validate/text.js";
import { mapLeaves } from "../../values/leaves.js";
import { createLayer } from "../layer.js";
import type { Provider, Source } from "./source.js";

/**
 * Returns a source that gets settings from a function of yours, such as one that asks a secret manager. `name` stands
 * for it in errors and origins. If `read` returns a promise, call `await config.refresh()` before the settings are
 * used. A provider's values are never saved to a file.
 */
export function provider(name: string, read: () => object | PromiseLike<object>): Source {
  if (typeof name !== "string" || typeof read !== "function") {
    throw new TypeError("provider takes a name, and a function that returns the data");
  }
  const own: Provider = { origin: { kind: "provider", name }, read: () => read() };
  return {
    kind: "provider",
    provider: own,
    read({ answerOf, shape }) {
      // Strings take the schema's types, since most secret managers hold only strings.
      const value = mapLeaves(nestDottedKeys(answerOf(own), shape), (leaf) =>
        typeof leaf === "string" ? new UntypedText(leaf) : leaf,
      );
      return [createLayer(own.origin, [], value)];
    },
  };
}
