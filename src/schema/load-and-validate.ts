// The work of `loadAs`, and the shortest way through this folder, which lets any Standard Schema describe and validate a value:
// 1. `adapters/` describes a library's schema as a JSON Schema, and a `Declaration` holds the two together.
// 2. `shape/` answers questions about that description, such as which keys and types a path has.
// 3. `validate/` prepares the value, runs the library's schema, and returns its output or a list of failures.
// 4. `secrets/` masks secret values in those failures.
//
// `json/` serves `modcfg check` and the editor, which have only a JSON Schema file and report mismatches, not failures.
// Asynchronous schemas are not supported.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { SchemaError, type Path, type SchemaIssue } from "../errors.js";
import { loadTree } from "../load/loads.js";
import { outlineOf, rangeAt } from "../load/outline.js";
import { objectOfTree } from "../load/tree-object.js";
import { escapeInvisible } from "../text/characters.js";
import { LineIndex } from "../text/lines.js";
import { formatPosition, toError } from "../syntax/problem.js";
import { parseSource, type TextOrBytes } from "../syntax/source.js";
import { buildSyntaxTree, type FlatTree } from "../syntax/tree.js";
import { prefixWithPath, valueAt, writePath } from "../values/path.js";
import { isCollection } from "../values/value.js";
import { warnOfUnknownTypes } from "./adapters/describe.js";
import { Declaration } from "./declaration.js";
import type { LoadAsOptions } from "./load-as-options.js";
import { DocumentSecrets, removeExcerpt } from "./secrets/document.js";
import { Secrets, describeUnmatchedSecret } from "./secrets/secrets.js";
import type { ValidationFailure } from "./validate/run.js";
import { Shape } from "./shape/shape.js";
import { findUnresolvedReferences, validate } from "./validate/validate.js";

/** Emits a process warning, or logs to the console where there is no `process`, as in browsers. */
function warn(message: string): void {
  const { process } = globalThis as { process?: { emitWarning?(message: string, type: string): void } };
  if (process?.emitWarning) process.emitWarning(message, "ModCFGWarning");
  else console.warn(message);
}

/** Builds one error that lists all failures in the order of the text, each with its position and no secret. */
function toSchemaError(
  tree: FlatTree,
  failures: ValidationFailure[],
  filename: string | undefined,
  secrets: DocumentSecrets | undefined,
): SchemaError {
  const outline = outlineOf(tree.text, buildSyntaxTree(tree).root);
  const lines = new LineIndex(tree.text);
  const secretLines = new Set(secrets?.secretLinesIn(outline, lines));
  const unsorted = failures.map((failure): SchemaIssue => {
    const { path, reason } = secrets?.maskFailure(failure) ?? failure;
    const problem = {
      code: "schema-mismatch",
      reason: prefixWithPath(path, reason),
      ...rangeAt(outline, failure.path, failure.isAboutKey),
    } as const;
    const error = toError(problem, tree.text, filename, lines);
    const { line, column, offset } = error;
    const message = secretLines.has(line) ? `${formatPosition(error, filename)}: ${error.reason}` : error.message;
    return { path: writePath(path), line, column, offset, reason: escapeInvisible(reason), message };
  });
  const issues = unsorted.toSorted((a, b) => a.offset - b.offset);
  const message = issues.map((issue) => issue.message).join("\n");
  return Object.assign(new SchemaError("schema-mismatch", message, { ...issues[0]!, filename }), { issues });
}

/**
 * Returns a failure for each key of `input` that a union has left out of `output`. A union takes the first branch that
 * fits, and silently drops the keys that only another branch has.
 */
function findKeysDroppedByUnions(input: unknown, output: unknown, shape: Shape, path: Path): ValidationFailure[] {
  const isReshaped = shape.annotation("transformer") || shape.annotation("takesOtherValues");
  if (!isCollection(input) || !isCollection(output) || isReshaped) return [];
  return Object.entries(input).flatMap(([key, each]) => {
    const step = Array.isArray(input) ? Number(key) : key;
    if (Object.hasOwn(output, key) || shape.alternatives.length < 2 || !shape.annotation("dropsOtherKeys")) {
      return findKeysDroppedByUnions(each, valueAt(output, [step]), shape.child(step), [...path, step]);
    }
    return {
      path: [...path, step],
      reason: "this key cannot be combined with the others in its map",
      isAboutKey: true,
    };
  });
}

/** Parses a document and loads it as one object. If there are secrets, an error shows none of the document's text. */
function readObject(source: TextOrBytes, options: LoadAsOptions): { tree: FlatTree; input: unknown } {
  try {
    const tree = parseSource(source, options);
    const items = loadTree(tree, {
      ...options,
      keepEnumRefs: options.keepEnumRefs || !options.enumResolveFailSilently,
    });
    return { tree, input: objectOfTree(tree, items, options.filename) };
  } catch (error) {
    throw options.secrets?.length ? removeExcerpt(error) : error;
  }
}

/** Does the work of `loadAs`, which has the documentation. */
export function loadAndValidate<Schema extends StandardSchemaV1>(
  schema: Schema,
  source: TextOrBytes,
  options: LoadAsOptions,
): StandardSchemaV1.InferOutput<Schema> {
  const { enums, filename, unknownKeys = "error" } = options;
  const declaration = new Declaration([], schema, options.jsonSchema);
  const { shape } = declaration;
  const secrets = new Secrets(options.secrets);
  warnOfUnknownTypes(declaration.description, [], warn);
  for (const path of secrets.unmatchedPaths(shape)) warn(describeUnmatchedSecret(path, shape));
  const { tree, input } = readObject(source, options);
  const rules = { declarations: [declaration], shape, unknownKeys, enums, prefersOwnResult: true };
  const refuse = (all: ValidationFailure[]): never => {
    throw toSchemaError(tree, all, filename, secrets.isEmpty ? undefined : new DocumentSecrets(secrets, rules, input));
  };
  const { value, failures } = validate(input, rules);
  if (failures.length > 0) refuse(failures);
  const leftOver = [
    ...(options.keepEnumRefs ? [] : findUnresolvedReferences(value, enums)),
    ...(unknownKeys === "error"
      ? findKeysDroppedByUnions(input, value, options.jsonSchema ? declaration.transformShape : shape, [])
      : []),
  ];
  return leftOver.length > 0 ? refuse(leftOver) : value;
}
