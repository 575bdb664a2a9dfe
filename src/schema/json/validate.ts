// Validates a ModCFG value against a JSON Schema, for `modcfg check` and the language server.
//
// link.ts first resolves the schema's references. Each node then gives a verdict on a value, which lists mismatches
// such as "this must be a number". If no branch of a union fits, unions.ts picks the one that was meant, and
// exclusions.ts words a failed `not` or `oneOf`. The tests compare the verdicts with Ajv's.
//
// A value with a syntax mistake, and a schema that was not read, fit everything and make the verdict unsure.
// Only the formats in scalars.ts are checked, and `$dynamicRef` is followed like a plain `$ref`.
import type { Path } from "../../errors.js";
import { pathKey, valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { propertySchemas } from "../shape/branches.js";
import { compilePattern, type JsonSchema, type Subschema } from "../json-schema.js";
import { Shape } from "../shape/shape.js";
import { attributeToKey, explainNot, explainOverlap, triggerKeyOf } from "./exclusions.js";
import {
  NOT_ALLOWED,
  deprecation,
  forbiddenKey,
  missingKey,
  unknownKey,
  wrongValue,
  type Mismatch,
} from "./mismatch.js";
import { UNREADABLE, asJson, checkCount, checkScalar, hasType, jsonKey } from "./scalars.js";
import { explainFailedUnion } from "./unions.js";
import { NEVER, isValid, addFindings, newVerdict, isSurelyValid, type Verdict } from "./verdict.js";

/** Validates one value of the document. It caches each node's verdict, so cyclic or repeated references stay fast. */
class ValueValidator {
  readonly #value: unknown;
  readonly #path: Path;
  readonly #verdicts = new Map<JsonSchema, Verdict>();
  #children: Map<string | number, ValueValidator> | undefined;

  constructor(value: unknown, path: Path) {
    this.#value = value;
    this.#path = path;
  }

  /** Returns the verdict of a schema on this value. */
  validate(node: Subschema): Verdict {
    const value = this.#value;
    if (node === true) return newVerdict();
    if (value === UNREADABLE) return { ...newVerdict(), isUnsure: true };
    if (node === false) return { ...newVerdict(NEVER), mismatches: [this.#otherMismatch(NOT_ALLOWED)] };
    const cached = this.#verdicts.get(node);
    if (cached) return cached;
    this.#verdicts.set(node, newVerdict()); // a reference that leads back here finds a valid verdict
    const verdict = newVerdict(node);
    if (!(node.allowsPlaceholder && typeof value === "string" && value.includes("${"))) {
      this.#checkKeywords(node, verdict);
    }
    verdict.mismatches = [...new Set(verdict.mismatches)];
    verdict.deprecations = [...new Set(verdict.deprecations)];
    this.#verdicts.set(node, verdict);
    return verdict;
  }

  /** Returns a mismatch of the kind "other" at this value's path. */
  #otherMismatch(reason: string): Mismatch {
    return { path: this.#path, kind: "other", reason };
  }

  /** Returns the cached validator of the value at a key or an index. */
  #child(step: string | number): ValueValidator {
    this.#children ??= new Map();
    if (!this.#children.has(step)) {
      this.#children.set(step, new ValueValidator(valueAt(this.#value, [step]), [...this.#path, step]));
    }
    return this.#children.get(step)!;
  }

  /**
   * Applies all of a node's keywords to this value, and adds the results to `verdict`. After a wrong type or choice,
   * the other keywords are skipped.
   */
  #checkKeywords(node: JsonSchema, verdict: Verdict): void {
    const value = asJson(this.#value, node);
    const types = node.type === undefined ? undefined : [node.type].flat();
    const choices = "const" in node ? [node.const] : node.enum;
    const isListed = (list: unknown[]): boolean => list.includes(value) || list.map(jsonKey).includes(jsonKey(value));
    if (node.isUnread) this.#markUnsure(verdict);
    if (node.deprecated) {
      verdict.deprecations.push(deprecation(this.#path, node.deprecationMessage));
    }
    if (choices && !(isListed(choices) && isListed(node.enum ?? choices))) {
      verdict.mismatches.push(wrongValue(this.#path, this.#value, [], choices));
    } else if (types && !types.some((type) => hasType(value, type))) {
      verdict.mismatches.push(wrongValue(this.#path, this.#value, types, []));
    } else {
      for (const reason of checkScalar(value, node)) verdict.mismatches.push(this.#otherMismatch(reason));
      this.#checkCombinators(node, verdict);
      if (Array.isArray(value)) this.#checkList(value, node, verdict);
      if (isPlainObject(value)) this.#checkMap(value, node, verdict);
    }
  }

  /** Marks a verdict as unsure, and all keys or items as evaluated, since an unread schema may cover any of them. */
  #markUnsure(verdict: Verdict): void {
    const value = this.#value;
    verdict.isUnsure = true;
    for (const step of Array.isArray(value) ? value.keys() : isPlainObject(value) ? Object.keys(value) : []) {
      verdict.evaluated.add(step);
    }
  }

  /** Applies `allOf`, `if`, `dependentSchemas`, `anyOf`, `oneOf` and `not`, and adds the results to `verdict`. */
  #checkCombinators(node: JsonSchema, verdict: Verdict): void {
    const [path, value] = [this.#path, this.#value];
    /** Adds the verdict of a schema for the same value. `cause` is the key that makes that schema apply. */
    const add = (part: Verdict, cause?: string): void => {
      const isCaused = cause !== undefined && isPlainObject(value);
      mergeVerdict(
        verdict,
        isCaused ? { ...part, mismatches: attributeToKey(cause, path, value, part.mismatches) } : part,
      );
      verdict.parts.push(part);
    };
    for (const inner of node.allOf ?? []) add(this.validate(inner));
    const condition = node.if === undefined ? undefined : this.validate(node.if);
    if (condition && isValid(condition)) add(condition);
    if (condition && isValid(condition) && condition.isUnsure) this.#markUnsure(verdict);
    for (const { inner, cause } of this.conditionalsOf(node)) add(this.validate(inner), cause);
    if (node.anyOf) this.#checkUnion(node.anyOf, verdict);
    if (node.oneOf) {
      const fitting = this.#checkUnion(node.oneOf, verdict).filter(isSurelyValid);
      if (fitting.length > 1) verdict.mismatches.push(explainOverlap(path, value, fitting));
    }
    const negated = node.not === undefined ? undefined : this.validate(node.not);
    if (negated && isValid(negated)) {
      addFindings(
        verdict,
        negated.isUnsure ? { mismatches: [], isUnsure: true } : { mismatches: explainNot(path, value, negated) },
      );
    }
  }

  /**
   * Validates this value against each branch, and returns the verdicts of those that fit. Merges these into `verdict`,
   * or else adds the mismatches of the branch that was likely meant.
   */
  #checkUnion(union: Subschema[], verdict: Verdict): Verdict[] {
    const all = union.map((inner) => this.validate(inner));
    const fitting = all.filter(isValid);
    for (const each of fitting) mergeVerdict(verdict, each);
    if (fitting.length > 0) {
      verdict.unions.push(fitting);
      return fitting;
    }
    // A key that a failed branch names must not also be reported as unknown.
    for (const { evaluated } of all) mergeVerdict(verdict, { ...newVerdict(), evaluated });
    const { meant, mismatches } = explainFailedUnion(this.#path, this.#value, all);
    addFindings(verdict, { mismatches });
    verdict.unions.push(meant);
    return [];
  }

  /**
   * Returns the `then`, `else` and `dependentSchemas` of a node that apply to this value. `cause` is the key whose
   * presence makes one apply, if there is such a key.
   */
  conditionalsOf(node: JsonSchema): { inner: Subschema; cause: string | undefined }[] {
    const condition = node.if === undefined ? undefined : this.validate(node.if);
    const branch = condition && (isSurelyValid(condition) ? node.then : isValid(condition) ? undefined : node.else);
    const dependent = Object.entries(node.dependentSchemas ?? {}).filter(
      ([key]) => isPlainObject(this.#value) && Object.hasOwn(this.#value, key),
    );
    return [
      ...(branch === undefined
        ? []
        : [{ inner: branch, cause: isValid(condition!) ? triggerKeyOf(condition!) : undefined }]),
      ...dependent.map(([cause, inner]) => ({ inner, cause })),
    ];
  }

  /** Checks a list's items, length, `contains` and `uniqueItems`, and adds the mismatches to `verdict`. */
  #checkList(list: unknown[], node: JsonSchema, verdict: Verdict): void {
    const reasons = checkCount(list.length, node, "Items", "item");
    const contained =
      node.contains === undefined ? [] : list.map((_, index) => this.#child(index).validate(node.contains!));
    for (const index of list.keys()) {
      const isContained = node.contains !== undefined && isValid(contained[index]!);
      const isLeftOver = !isContained && !verdict.evaluated.has(index);
      const inner = node.prefixItems?.[index] ?? node.items ?? (isLeftOver ? node.unevaluatedItems : undefined);
      if (inner !== undefined) addFindings(verdict, this.#child(index).validate(inner));
      if (inner !== undefined || isContained) verdict.evaluated.add(index);
    }
    if (node.contains !== undefined) {
      const [least, most] = [contained.filter(isSurelyValid).length, contained.filter(isValid).length];
      const bounds = { minContains: 1, ...node };
      const nearestCount = Math.max(least, Math.min(most, Number(bounds.minContains)));
      reasons.push(...checkCount(nearestCount, bounds, "Contains", "fitting item"));
      verdict.isUnsure ||= least < most;
    }
    if (node.uniqueItems && new Set(list.map(jsonKey)).size < list.length) {
      reasons.push("an item is repeated in this list");
    }
    for (const reason of reasons) verdict.mismatches.push(this.#otherMismatch(reason));
  }

  /** Checks a map's values, key names, required keys and size, and adds the mismatches to `verdict`. */
  #checkMap(map: Record<string, unknown>, node: JsonSchema, verdict: Verdict): void {
    const keys = Object.keys(map);
    const patterns = Object.entries(node.patternProperties ?? {});
    const unknown = (key: string): Mismatch =>
      unknownKey(
        [...this.#path, key],
        Shape.of(node).keys.filter((each) => each !== key && !Object.hasOwn(map, each)),
      );
    for (const key of keys) {
      const named = [
        ...propertySchemas(node, key),
        ...patterns.filter(([pattern]) => compilePattern(pattern).test(key)).map(([, inner]) => inner),
      ];
      const fallback =
        node.additionalProperties ?? (verdict.evaluated.has(key) ? undefined : node.unevaluatedProperties);
      for (const inner of named.length > 0 || fallback === undefined ? named : [fallback]) {
        if (inner !== false) addFindings(verdict, this.#child(key).validate(inner));
        else verdict.mismatches.push(named.length > 0 ? forbiddenKey([...this.#path, key]) : unknown(key));
        verdict.evaluated.add(key);
      }
      const name = new ValueValidator(key, [...this.#path, key]).validate(node.propertyNames ?? true);
      const [badName] = name.mismatches;
      verdict.isUnsure ||= name.isUnsure === true;
      if (badName) {
        verdict.mismatches.push({
          ...badName,
          kind: "unknown-key",
          reason: badName.reason.replace(/^this( key)?/, "this key"),
          types: undefined,
        });
      }
    }
    const dependent = Object.entries(node.dependentRequired ?? {}).flatMap(([key, others]) =>
      Object.hasOwn(map, key) ? others : [],
    );
    for (const key of [...(node.required ?? []), ...dependent]) {
      if (!Object.hasOwn(map, key)) {
        verdict.mismatches.push(missingKey([...this.#path, key]));
      }
    }
    for (const reason of checkCount(keys.length, node, "Properties", "key")) {
      verdict.mismatches.push(this.#otherMismatch(reason));
    }
  }
}

/** Adds another schema's verdict on the same value, with the keys that it evaluated. */
function mergeVerdict(verdict: Verdict, other: Verdict): void {
  addFindings(verdict, other);
  for (const step of other.evaluated) verdict.evaluated.add(step);
}

/**
 * Validates a value against a linked JSON Schema. Returns each mismatch once, followed by one of the kind "deprecated"
 * for each deprecated key in use.
 */
export function validateJson(value: unknown, schema: JsonSchema): Mismatch[] {
  const { mismatches, deprecations } = new ValueValidator(value, []).validate(schema);
  const once = (all: Mismatch[], keyOf: (each: Mismatch) => Path): Mismatch[] => [
    ...new Map(all.map((each) => [pathKey(keyOf(each)), each])).values(),
  ];
  // `once` keeps the last deprecation of a key, so the longest message goes last.
  const byLength = deprecations
    .filter(({ path }) => path.length > 0)
    .toSorted((a, b) => a.reason.length - b.reason.length);
  return [...once(mismatches, ({ path, reason }) => [...path, reason]), ...once(byLength, ({ path }) => path)];
}

/** Returns a function that lists a node's conditional schemas, such as its `then`, that apply to `value`. */
export function conditionalsFor(value: unknown): (node: JsonSchema) => Subschema[] {
  const validator = new ValueValidator(value, []);
  return (node) => validator.conditionalsOf(node).map(({ inner }) => inner);
}
