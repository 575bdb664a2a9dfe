import { applyToJSON } from "../../dump/build-nodes.js";
import { nestDottedKeys } from "../../schema/shape/names.js";
import { UntypedText } from "../../schema/validate/text.js";
import { guessValue } from "../../schema/validate/typing.js";
import { deepCopy } from "../../values/leaves.js";
import { toPath } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { throwIssue, type Origin } from "../errors.js";
import { assignmentLayers, createLayer, type Layer } from "../layer.js";
import type { PlaceholderOptions, Source, SourceContext } from "./source.js";
import { readVariables } from "./variables.js";

/**
 * Returns an instance's data: a Map's entries, the result of `toJSON`, or else a plain map of its own properties and
 * its class's getters, without functions.
 */
export function propertiesOf(instance: object): unknown {
  if (instance instanceof Map) return Object.fromEntries(instance);
  if ("toJSON" in instance) return applyToJSON(instance);
  const keys = Object.keys(instance);
  for (
    let owner = Object.getPrototypeOf(instance);
    Object.getPrototypeOf(owner);
    owner = Object.getPrototypeOf(owner)
  ) {
    keys.push(...Object.entries(Object.getOwnPropertyDescriptors(owner)).flatMap(([key, { get }]) => (get ? key : [])));
  }
  const entries = keys.map((key) => [key, Reflect.get(instance, key)]);
  return Object.fromEntries(entries.filter(([, value]) => typeof value !== "function"));
}

/**
 * Returns the layers of `values(process.env)`. With a schema, only the variables that match its keys count, since most
 * are about something else. Without one, each variable is a key under its own name.
 */
function environmentLayers(origin: Origin, context: SourceContext): Layer[] {
  if (context.shape.keys.length > 0) return readVariables("", process.env, () => origin, context);
  return Object.entries(process.env).map(([name, text = ""]) => ({
    ...createLayer(origin, [name], new UntypedText(text)),
    isEmptyVariable: text === "",
  }));
}

/** The options of `values`. */
export interface ValuesOptions extends PlaceholderOptions {
  /** What stands for the source in errors and origins. The default is `"values"`. */
  name?: string;
}

/**
 * Returns a source with values from the program: an object, a class instance, `process.env`, or a list of `key=value`
 * strings. A string in place of `options` is the option `name`. A key such as `"server.port"` is a path if the schema
 * has that path.
 */
export function values(data: object | readonly string[], options: string | ValuesOptions = {}): Source {
  const { name = "values", placeholders }: ValuesOptions = typeof options === "string" ? { name: options } : options;
  const origin: Origin = { kind: "values", name };
  const refuseData = (): never => {
    throw new TypeError("values takes an object, or a list of key=value strings");
  };
  if (!Array.isArray(data) && !/Object|Map|Module/.test(Object.prototype.toString.call(data)) && data !== process.env) {
    refuseData();
  }
  const readPair = (pair: string): Layer[] => {
    const [, key, text] = /^([^=]+)=(.*)$/s.exec(pair) ?? throwIssue([], "each string must be key=value", origin);
    return assignmentLayers(origin, toPath(key!.trim()), new UntypedText(text!, guessValue));
  };
  return {
    kind: "values",
    placeholders,
    snapshot: () => values(data === process.env ? data : (deepCopy(data) as object), options),
    read(context) {
      if (Array.isArray(data)) return data.flatMap((pair) => context.collecting(() => readPair(pair)));
      if (data === process.env) return environmentLayers(origin, context);
      const map = isPlainObject(data) ? data : propertiesOf(data);
      const value = nestDottedKeys(isPlainObject(map) ? deepCopy(map) : refuseData(), context.shape);
      return [{ ...createLayer(origin, [], value), sourceValue: value }];
    },
  };
}
