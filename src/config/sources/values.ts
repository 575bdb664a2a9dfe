import { UntypedText } from "../../schema/text.js";
import { guessValue } from "../../schema/typing.js";
import { toPath } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { refuse, type Origin } from "../errors.js";
import { assignment, layerOf, type Layer } from "../layer.js";
import type { Source } from "./source.js";

/** An object, or a list of `key=value` strings. */
export function values(data: object | readonly string[], name = "values"): Source {
  const origin: Origin = { kind: "values", name };
  const readPair = (pair: string): Layer[] => {
    const [, key, text] = /^([^=]+)=(.*)$/s.exec(pair) ?? refuse([], "each string must be key=value", origin);
    return assignment(origin, toPath(key!.trim()), new UntypedText(text!, guessValue));
  };
  if (!Array.isArray(data) && !isPlainObject(data)) {
    throw new TypeError("values takes a plain object, or a list of key=value strings");
  }
  return {
    kind: "values",
    read: (context) =>
      Array.isArray(data)
        ? data.flatMap((pair) => context.collecting(() => readPair(pair)))
        : [{ ...layerOf(origin, [], data), sourceValue: data }],
  };
}
