import { leafText } from "../../formats/shared.js";
import { looseName } from "../../schema/names.js";
import { UntypedText } from "../../schema/text.js";
import { mention } from "../../syntax/characters.js";
import { spellAsText } from "../../values/as-text.js";
import { mapLeaves } from "../../values/leaves.js";
import { isCollection } from "../../values/value.js";
import { valueIn, type Layer } from "../layer.js";

/** Stands for a value that could not be filled in. It is a problem only if no later layer replaces it. */
export class Unfilled {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

const PLACEHOLDER = /\$\$\{|\$\{([^{}]+)\}/g;

export const hasPlaceholder = (value: unknown): boolean => typeof value === "string" && value.includes("${");

/** `${db.host}` is that path, a key with the dot in it, or a variable such as `DB_HOST`. */
function parameter(name: string, params: Layer[]): unknown {
  for (const layer of params.toReversed()) {
    if (layer.value instanceof UntypedText && looseName(layer.path.join("")) === looseName(name)) return layer.value;
    const values = [valueIn(layer, [name]), valueIn(layer, name.split("."))].filter((value) => value !== undefined);
    if (values.length > 0) return values[0];
  }
  return new Unfilled(`no parameter is named ${mention(name)}`);
}

function fill(leaf: unknown, params: Layer[]): unknown {
  const text = leaf instanceof UntypedText ? leaf.text : leaf;
  if (typeof text !== "string" || !hasPlaceholder(text)) return leaf;
  const whole = /^\$\{([^{}]+)\}$/.exec(text)?.[1];
  if (whole) return parameter(whole.trim(), params);

  let problem: Unfilled | undefined;
  const filled = text.replace(PLACEHOLDER, (_, name?: string) => {
    if (name === undefined) return "${";
    const value = parameter(name.trim(), params);
    if (value instanceof Unfilled) problem ??= value;
    if (isCollection(value)) {
      problem ??= new Unfilled(`the parameter ${mention(name)} is a map or a list, and cannot be part of a text`);
    }
    return problem ? "" : value instanceof UntypedText ? value.text : leafText(spellAsText(value));
  });
  return problem ?? (leaf instanceof UntypedText ? new UntypedText(filled, leaf.guess) : filled);
}

/** Variables, arguments and files of one value are taken as they are: a password may hold `${`. */
export function fillPlaceholders(layer: Layer, params: Layer[] | undefined): unknown {
  return params && layer.sourceValue !== undefined ? mapLeaves(layer.value, (leaf) => fill(leaf, params)) : layer.value;
}
