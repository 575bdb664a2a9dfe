// The commands that run an application's own module: `explain`, `schema`, and `check --schema`.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { resolve } from "node:path";
import { SETUP } from "../../config/config.js";
import { describeOrigin, type Issue } from "../../config/errors.js";
import { displayValue } from "../../config/help.js";
import { jsonSchemaOf } from "../../config/json-schema.js";
import { readSources } from "../../config/resolve/read-sources.js";
import { resolveLayers } from "../../config/resolve/resolve.js";
import type { Setup } from "../../config/resolve/setup.js";
import { plainCopy } from "../../config/snapshot.js";
import { Disk } from "../../config/sources/disk.js";
import { file } from "../../config/sources/file.js";
import { Store, providersOf } from "../../config/store.js";
import type { Config } from "../../config/types.js";
import { ModCFGError } from "../../errors.js";
import { fileError } from "../../files/errors.js";
import { writeText } from "../../files/write.js";
import { modcfg } from "../../formats/modcfg.js";
import { extensionOf, json } from "../../formats/table.js";
import { writeAs } from "../../formats/write.js";
import { Declaration } from "../../schema/declaration.js";
import { escapeInvisible } from "../../text/characters.js";
import { leavesOf } from "../../values/leaves.js";
import { writePath } from "../../values/path.js";
import type { SchemaChecker } from "./schema-checker.js";
import { parsePathArgument } from "./edit.js";
import { STDIN, displayNameOf, type InputOptions } from "./inputs.js";
import { print } from "./terminal.js";
import { importModule, runUserCode } from "./user-module.js";

type Exported = Config & { [SETUP]?: Setup } & Partial<StandardSchemaV1>;

/**
 * Imports a module, and returns the objects and functions that it exports, with `default`, `config` and `schema` first.
 * A CommonJS module's exports count too.
 */
async function importExports(module: string): Promise<Exported[]> {
  const exported = await importModule(module);
  const all = [
    exported.default,
    exported.config,
    exported.schema,
    ...Object.values(exported),
    ...Object.values((exported["module.exports"] ?? exported.default ?? {}) as object),
  ];
  return all.filter((value) => Object(value) === value) as Exported[];
}

/**
 * Runs `modcfg explain`: prints each setting at or below the path `written`, with its origin and the values that it
 * overrides.
 */
export async function explainCommand(module: string, written = ""): Promise<void> {
  const path = parsePathArgument(written);
  const config = (await importExports(module)).find((value) => SETUP in value);
  if (!config) throw fileError("bad-value", module, "this exports no config", "export what defineConfig returns");
  if (providersOf(config[SETUP]!.options).length > 0) await runUserCode(module, () => config.refresh());
  const { value } = await runUserCode(module, () => config.explain(path));
  if (value === undefined) throw fileError("bad-path", module, `there is no setting ${writePath(path)}`);
  for (const [leaf, shown] of leavesOf(plainCopy(value), path).filter(([, each]) => each !== undefined)) {
    const { origin, overridden } = config.explain(leaf);
    const lines = [
      `${writePath(leaf)}: ${displayValue(shown)}`,
      `${origin.kind === "computed" ? "computed " : ""}from ${origin.kind === "default" ? "the default" : describeOrigin(origin)}`,
      ...overridden.map(
        (other) =>
          `overrides ${other.value === undefined ? "a placeholder" : displayValue(other.value)} from ${describeOrigin(other.origin)}`,
      ),
    ];
    print(`${lines.map(escapeInvisible).join("\n    ")}\n`);
  }
}

/** Turns an issue of the settings into an error, located in the file that it came from or else in `filename`. */
function toProblem({ path, reason, origin, message }: Issue, filename: string): ModCFGError {
  const place =
    origin.kind === "file" ? { filename: origin.name, ...(origin.line && { line: origin.line }) } : { filename };
  return new ModCFGError(
    "bad-settings",
    origin.kind === "file" ? message : `${escapeInvisible(filename)}: ${message}`,
    { ...place, reason: path ? `${path}: ${reason}` : reason },
  );
}

/**
 * Returns a new store for the config that a module exports, or else for the schema that it exports. `isConfig` tells
 * which. Throws if it exports neither.
 */
async function createStoreFor(module: string): Promise<{ store: Store; isConfig: boolean }> {
  const exported = await importExports(module);
  const found = exported.find((value) => SETUP in value) ?? exported.find((value) => "~standard" in value);
  if (!found) throw fileError("bad-value", module, "this exports no schema and no config");
  const own = found[SETUP];
  const store = new Store(own?.options ?? { schema: found as StandardSchemaV1 });
  for (const { path, schema, jsonSchema } of own?.declarations.slice(own.options.schema ? 1 : 0) ?? []) {
    store.declare(new Declaration(path, schema, jsonSchema));
  }
  return { store, isConfig: own !== undefined };
}

/**
 * Runs `modcfg schema`: prints the JSON Schema of a module's config or schema, or writes it to `output`.
 *
 * The result lacks refinements that are code, sets, a tuple's least length and the exact form of a date, and allows any
 * value where the schema coerces, preprocesses or has a fallback. It is stricter than the program in two cases only: a
 * reference or a date that is quoted with its ModCFG syntax, such as `":prod"`, and a list that Valibot or ArkType
 * would take for a map.
 */
export async function schemaCommand(module: string, { output }: { output?: string }): Promise<void> {
  const { store, isConfig } = await createStoreFor(module);
  const { declarations } = store.setup;
  const problem =
    declarations.length === 0
      ? "its config has no schema"
      : declarations.find(({ description }) => description.problem)?.description.problem;
  if (problem) {
    throw fileError(
      "bad-schema",
      module,
      `this has no JSON Schema: ${problem}`,
      'give the config a schema, or the "jsonSchema" option',
    );
  }
  const text = writeAs(json, jsonSchemaOf(store.setup, isConfig));
  if (output === undefined || output === STDIN) print(text);
  else writeText(output, { text, encoding: "utf-8" });
}

/**
 * Returns a checker that uses the config or the schema that a JavaScript module exports. Each file is checked as the
 * only source of settings.
 */
export async function moduleChecker(module: string, { encoding }: InputOptions): Promise<SchemaChecker> {
  const { store } = await createStoreFor(module);
  const { answers, options } = store.setup;
  answers.applyAnswers(await answers.askAll(providersOf({ params: options.params ?? [] })), () => {});
  return {
    shapeOf: () => store.setup.shape,
    readsItself: (given) => given !== STDIN && !extensionOf(given, modcfg),
    check(given, text) {
      const filename = displayNameOf(given);
      const isPiped = given === STDIN;
      const sources = [file(filename, { encoding: isPiped ? undefined : encoding })];
      const setup = { ...store.setup, options: { ...store.setup.options, sources } };
      const disk = new Disk(new Map(isPiped ? [[resolve(filename), Buffer.from(text!)]] : []));
      return resolveLayers(setup, readSources(setup, disk, false)).issues.map((issue) => toProblem(issue, filename));
    },
  };
}
