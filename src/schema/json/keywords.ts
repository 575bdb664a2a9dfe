// Checks a JSON Schema's keywords, and spells those of older drafts as 2020-12 does.
import { isPlainObject } from "../../values/value.js";
import { compilePattern, type JsonSchema, type Subschema } from "../json-schema.js";

/** The pattern by which `modcfg schema` allows a `${…}` placeholder beside a setting's own type. */
export const PLACEHOLDER_PATTERN = "\\$\\{";
/** The keyword under which `modcfg schema` writes the names of an enum's members. */
export const MEMBERS_KEYWORD = "x-enumMembers";
/** The keyword by which `modcfg schema` notes that the program may count an emoji as two characters. */
export const UTF16_KEYWORD = "x-countsUtf16";

const TYPES = ["string", "number", "integer", "boolean", "null", "object", "array"];
const ANNOTATIONS = [
  "$ref",
  "title",
  "description",
  "markdownDescription",
  "default",
  "deprecated",
  "deprecationMessage",
  "examples",
];

/** Returns whether a keyword of a linked node, such as `title`, has no effect on which values fit. */
export const isAnnotation = (keyword: string): boolean => ANNOTATIONS.includes(keyword) || /^(\$|x-)/.test(keyword);

const isSchema = (value: unknown): boolean => typeof value === "boolean" || isPlainObject(value);
const isText = (value: unknown): boolean => typeof value === "string";
const isNumber = (value: unknown): boolean => typeof value === "number" || typeof value === "bigint";
/** Returns a test for a list whose items all pass `test`. */
const listOf = (test: (item: unknown) => boolean) => (value: unknown) => Array.isArray(value) && value.every(test);
/** Returns a test for a map whose values all pass `test`. */
const mapOf = (test: (item: unknown) => boolean) => (value: unknown) =>
  isPlainObject(value) && Object.values(value).every(test);

/** Returns whether a value is a string that compiles as a regular expression. */
function isPattern(value: unknown): boolean {
  try {
    return typeof value === "string" && Boolean(compilePattern(value));
  } catch {
    return false;
  }
}

/** Returns, for each group of keywords, what their value must be: in words, and as a test. */
const keywordRules = (): [keywords: string, what: string, test: (value: unknown) => boolean][] => [
  [
    "type",
    `one of ${TYPES.join(", ")}, or a list of those`,
    (value) => [value].flat().every((type) => TYPES.includes(type as string)),
  ],
  [
    "additionalProperties additionalItems propertyNames contains not if then else unevaluatedItems unevaluatedProperties",
    "a schema",
    isSchema,
  ],
  ["items", "a schema", (value) => [value].flat().every(isSchema)],
  ["anyOf oneOf allOf prefixItems", "a list of schemas", listOf(isSchema)],
  ["properties patternProperties dependentSchemas", "a map of schemas", mapOf(isSchema)],
  ["patternProperties", "named by regular expressions", (value) => Object.keys(value as object).every(isPattern)],
  ["dependencies", "a map of schemas or lists of names", mapOf((each) => isSchema(each) || listOf(isText)(each))],
  ["dependentRequired", "a map of lists of names", mapOf(listOf(isText))],
  ["required", "a list of names", listOf(isText)],
  ["enum", "a list", Array.isArray],
  ["pattern", "a regular expression", isPattern],
  ["$ref format", "a string", isText],
  [
    "minimum maximum multipleOf minLength maxLength minItems maxItems minContains maxContains minProperties maxProperties",
    "a number",
    isNumber,
  ],
  ["exclusiveMinimum exclusiveMaximum", "a number", (value) => isNumber(value) || typeof value === "boolean"],
];

/** Throws if one of a node's own keywords has a value of the wrong form, such as a `required` that is no list. */
export function assertValidKeywords(node: JsonSchema): void {
  for (const [keywords, what, test] of keywordRules()) {
    const wrong = keywords.split(" ").find((keyword) => node[keyword] !== undefined && !test(node[keyword]));
    if (wrong) throw new Error(`"${wrong}" must be ${what}`);
  }
}

/** Replaces the string alternative that `modcfg schema` writes for placeholders with `allowsPlaceholder: true`. */
function extractPlaceholder(node: JsonSchema): JsonSchema {
  const isPlaceholder = (each: Subschema): boolean =>
    typeof each === "object" && each.pattern === PLACEHOLDER_PATTERN && each.type === "string";
  if (node.anyOf?.some(isPlaceholder)) {
    return { ...node, anyOf: node.anyOf.filter((each) => !isPlaceholder(each)), allowsPlaceholder: true };
  }
  if (node.pattern !== PLACEHOLDER_PATTERN || !Array.isArray(node.type)) return node;
  const { pattern: _, ...others } = node;
  return { ...others, type: node.type.filter((type) => type !== "string"), allowsPlaceholder: true };
}

/**
 * Returns a copy of a node in the keywords of draft 2020-12 and our own, without its definitions: `items: [a]` becomes
 * `prefixItems: [a]`. Up to draft 7, the constraints beside a `$ref` are dropped, as those drafts say.
 */
export function normalizeKeywords(written: JsonSchema, isOldDraft: boolean): JsonSchema {
  const isHidden = (keyword: string): boolean =>
    ["$defs", "definitions"].includes(keyword) || (isOldDraft && "$ref" in written && !ANNOTATIONS.includes(keyword));
  const {
    dependencies = {},
    additionalItems,
    ...node
  }: JsonSchema = Object.fromEntries(Object.entries(written).filter(([keyword]) => !isHidden(keyword)));
  if (Array.isArray(node.items)) [node.prefixItems, node.items] = [node.items, (additionalItems as Subschema) ?? true];
  for (const [key, each] of Object.entries(dependencies as Record<string, string[] | Subschema>)) {
    if (Array.isArray(each)) node.dependentRequired = { ...node.dependentRequired, [key]: each };
    else node.dependentSchemas = { ...node.dependentSchemas, [key]: each };
  }
  for (const [exclusive, bound] of [
    ["exclusiveMinimum", "minimum"],
    ["exclusiveMaximum", "maximum"],
  ] as const) {
    if (typeof node[exclusive] === "boolean") node[exclusive] = node[exclusive] ? node[bound] : undefined;
  }
  node.description = [node.description, node.markdownDescription].find(isText) as string | undefined;
  node.deprecationMessage = [node.deprecationMessage, node.deprecated].find(isText) as string | undefined;
  node.deprecated = Boolean(node.deprecated) || node.deprecationMessage !== undefined || undefined;
  if (isPlainObject(node[MEMBERS_KEYWORD])) node.members = node[MEMBERS_KEYWORD];
  return extractPlaceholder(node);
}
