// The adapter for ArkType. It reads a type's `json`, since before Standard JSON Schema, ArkType's own `toJsonSchema`
// throws for a date, or drops the defaults.
import type { JsonSchema } from "../json-schema.js";
import { DATE_NODE } from "./nodes.js";

/** A type as ArkType's `json` has it: a name such as "string", a union's branches, or constraints. */
type ArkNode = string | ArkNode[] | Constraints;

interface Property {
  key: string;
  value: ArkNode;
  default?: unknown;
}

interface Constraints {
  domain?: string;
  proto?: string;
  unit?: unknown;
  in?: ArkNode;
  morphs?: ArkNode[];
  branches?: ArkNode[];
  divisor?: unknown;
  meta?: string | { description?: string; deprecated?: boolean };
  required?: Property[];
  optional?: Property[];
  index?: { signature: ArkNode; value: ArkNode }[];
  sequence?: ArkNode & {
    prefix?: ArkNode[];
    defaultables?: [ArkNode, unknown][];
    optionals?: ArkNode[];
    variadic?: ArkNode;
  };
}

/**
 * Returns the value of a default as ArkType's `json` writes it. One that is not JSON is written as a name such as
 * `$ark.fn1`, which is looked up in ArkType's registry, and called if it is a function.
 */
function readDefault(written: unknown, type: ArkNode): unknown {
  if (typeof written !== "string") return written;
  if (type === "bigint") return BigInt(written.slice(0, -1));
  const [, registry, name] = /^(\$ark\d*)\.(\w+)$/.exec(written) ?? [];
  const value: unknown = registry ? Reflect.get(Reflect.get(globalThis, registry) ?? {}, name!) : written;
  return typeof value === "function" ? value() : value;
}

/** Converts a type to a JSON Schema node that has the default `written`. */
function withDefault(type: ArkNode, written: unknown): JsonSchema {
  return { ...describeArk(type), default: readDefault(written, type) };
}

/** Converts the `sequence` of an array or a tuple to a JSON Schema node. */
function describeList(sequence: Constraints["sequence"]): JsonSchema {
  const { prefix = [], defaultables = [], optionals = [], variadic } = sequence ?? {};
  const prefixItems = [
    ...prefix.map(describeArk),
    ...defaultables.map(([type, fallback]) => withDefault(type, fallback)),
    ...optionals.map(describeArk),
  ];
  if (prefixItems.length === 0) return { type: "array", items: describeArk(sequence ?? {}) };
  return { type: "array", prefixItems, items: variadic === undefined ? false : describeArk(variadic) };
}

/** Converts an ArkType node to a JSON Schema node, without its description and deprecation. */
function describeConstraints(node: Constraints): JsonSchema {
  const { domain = "", proto, unit, branches, required = [], optional = [], index } = node;
  // Since ArkType 3, the input is the first of the morphs.
  if (node.in || node.morphs) return { ...describeArk(node.in ?? node.morphs![0]), transformer: true };
  // A recursive type refers to itself by an alias, which `json` does not resolve.
  if (/^\$(?!ark)/.test(domain)) return { unknownKind: "alias" };
  if (branches) {
    const isBoolean =
      branches.length === 2 && branches.every((each) => typeof (each as Constraints).unit === "boolean");
    return isBoolean ? { type: "boolean" } : { anyOf: branches.map(describeArk) };
  }
  if (unit !== undefined) return typeof unit === "string" && /^(\$ark|\d+n$)/.test(unit) ? {} : { const: unit };
  if (proto === "Date") return DATE_NODE;
  if (proto === "Array") return describeList(node.sequence);
  if (domain !== "object") return /^(string|number)$/.test(domain) ? { type: node.divisor ? "integer" : domain } : {};
  return {
    type: "object",
    properties: Object.fromEntries(
      [...required, ...optional].map((each) => [each.key, withDefault(each.value, each.default)]),
    ),
    required: required.map(({ key }) => key),
    additionalProperties: index && describeArk(index[0]!.value),
    ...(index && index[0]!.signature !== "string" && { takesOtherKeys: true }),
  };
}

/** Converts an ArkType type's `json` to a JSON Schema. */
export function describeArk(json: unknown): JsonSchema {
  if (typeof json === "string") return describeConstraints({ domain: json, proto: json });
  if (Array.isArray(json)) return describeConstraints({ branches: json });
  const { meta } = json as Constraints;
  const { description, deprecated } = typeof meta === "string" ? { description: meta } : (meta ?? {});
  return {
    ...describeConstraints(json as Constraints),
    ...(description && { description }),
    ...(deprecated && { deprecated }),
  };
}
