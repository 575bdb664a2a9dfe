// `Configurable`: classes whose properties are settings that a schema validates.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { inspect } from "node:util";
import type { Path } from "../errors.js";
import { Declaration } from "../schema/declaration.js";
import { constructorFailures, type ValidationFailure } from "../schema/validate/run.js";
import { validate, type ValidationRules, type UnknownKeys } from "../schema/validate/validate.js";
import { EnumRef } from "../values/enum.js";
import { valuesEqual } from "../values/equal.js";
import { valueAt } from "../values/path.js";
import { isPlainObject } from "../values/value.js";
import { ConfigError, createIssue, issuePath } from "./errors.js";
import type { SchemaOptions } from "./types.js";
import { createWarn, warnOfUndescribedSchemas } from "./warnings.js";

type Data = Record<string, unknown>;
/** The test that selects a subclass: values that the data must have, or a predicate. */
type Match = Readonly<Data> | ((data: Data) => boolean);
type Output<Schema extends StandardSchemaV1> = StandardSchemaV1.InferOutput<Schema>;
type AnyClass = abstract new (...args: never[]) => object;

/** The base class that `Configurable` returns. */
export interface ConfigurableClass<Instance, Input> {
  /** Validates the data, and builds an instance of exactly this class. Throws a `ConfigError` for invalid data. */
  new (data: Input): Instance;
  /** The schema that validates an instance's data. A subclass may have a wider one. */
  schema: StandardSchemaV1;
  /**
   * Builds an instance of the registered subclass that the data matches, or else of this class. Throws a `ConfigError`
   * for invalid data.
   */
  from<Class extends AnyClass>(this: Class, data: unknown): InstanceType<Class>;
  /** Builds an instance from each item of an array, as `from` does. One error lists the problems of all items. */
  list<Class extends AnyClass>(this: Class, data: readonly unknown[]): InstanceType<Class>[];
  /** Builds an instance from each value of a record, as `from` does. One error lists the problems of all values. */
  map<Class extends AnyClass>(this: Class, data: Readonly<Data>): Record<string, InstanceType<Class>>;
  /**
   * Registers a subclass for `from` to choose when the data has the values of `match`, such as `{ kind: "s3" }`, or
   * when the function `match` accepts it. `schema`, if given, becomes the subclass's schema.
   */
  register(subclass: AnyClass, match: Match, schema?: StandardSchemaV1): void;
  /** Returns a base class for a subclass with a wider schema, so that its further settings have types too. */
  extend<Class extends AnyClass, Schema extends StandardSchemaV1>(
    this: Class,
    schema: Schema,
  ): ConfigurableClass<InstanceType<Class> & Output<Schema>, StandardSchemaV1.InferInput<Schema>>;
}

/** The registered subclasses of each class, in the order in which they are tried. */
const subclasses = new WeakMap<object, [typeof Base, Match][]>();
const declarations = new WeakMap<StandardSchemaV1, Declaration>();
const warn = createWarn();
/** Whether `build` is calling a constructor. If so, `build` calls `init` itself, once a subclass's fields are set. */
let isBuilding = false;

/** Returns the validation rules for a class's schema. */
function rulesOf({ schema, unknownKeys }: typeof Base): ValidationRules {
  if (!declarations.has(schema)) declarations.set(schema, new Declaration([], schema));
  const declaration = declarations.get(schema)!;
  warnOfUndescribedSchemas([declaration], createWarn());
  return { declarations: [declaration], shape: declaration.shape, unknownKeys, enums: undefined };
}

/**
 * Throws a `ConfigError` for invalid data. The failures are recorded with the error, so that a schema that uses the
 * class as a transform can report them at their full paths.
 */
function throwFailures(data: unknown, failures: ValidationFailure[]): never {
  const error = new ConfigError(failures.map(({ path, reason }) => createIssue(path, reason)));
  constructorFailures.set(error, { data, failures });
  throw error;
}

/** Validates data with a class's schema, and returns the schema's output. Throws a `ConfigError` if it is invalid. */
function validateSettings(Class: typeof Base, data: unknown): Data {
  const { value, failures } = validate(data, rulesOf(Class));
  return failures.length === 0 ? (value as Data) : throwFailures(data, failures);
}

/** Returns the registered subclass that the data matches, following subclasses of subclasses, or else `Class`. */
function chooseSubclass(Class: typeof Base, data: Data): typeof Base {
  const valueOf = (key: string, wanted: unknown): unknown => {
    const value = valueAt(data, [key]) ?? rulesOf(Class).shape.child(key).default;
    return value instanceof EnumRef && typeof wanted === "string" ? value.name : value;
  };
  const matches = (match: Match): boolean =>
    typeof match === "function"
      ? match(data)
      : Object.entries(match).every(([key, value]) => valuesEqual(valueOf(key, value), value));
  const subclass = subclasses.get(Class)?.find(([, match]) => matches(match))?.[0];
  return subclass ? chooseSubclass(subclass, data) : Class;
}

/** Builds an instance of the subclass that the data matches, and calls its `init`. An instance is returned as it is. */
function build(Class: typeof Base, data: unknown): Base {
  if (data instanceof Class) return data;
  isBuilding = true;
  try {
    const instance = new (isPlainObject(data) ? chooseSubclass(Class, data) : Class)(data);
    instance.init?.();
    return instance;
  } finally {
    isBuilding = false;
  }
}

/**
 * Builds an instance from each of `entries`, the items of the list or map `all`. Throws one error for all that fail.
 */
function buildAll(Class: typeof Base, all: unknown, entries: [Path[number], unknown][]): Base[] {
  const failures: ValidationFailure[] = [];
  const instances = [];
  for (const [step, data] of entries) {
    try {
      instances.push(build(Class, data));
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      failures.push(...error.issues.map((issue) => ({ path: [step, ...issuePath(issue)], reason: issue.reason })));
    }
  }
  return failures.length === 0 ? instances : throwFailures(all, failures);
}

/** The implementation of `ConfigurableClass`. The static members are documented there. */
class Base {
  static schema: StandardSchemaV1;
  static unknownKeys: UnknownKeys;

  // These are getters, so that each function stays bound to its class when it is passed as a schema's transform.
  static get from(): (data: unknown) => Base {
    return (data) => build(this, data);
  }

  static get list(): (data: unknown) => Base[] {
    return (data) =>
      buildAll(
        this,
        data,
        Array.isArray(data)
          ? [...data.entries()]
          : throwFailures(data, [{ path: [], reason: "a list is needed here" }]),
      );
  }

  static get map(): (data: unknown) => Record<string, Base> {
    return (data) => {
      const entries = isPlainObject(data)
        ? Object.entries(data)
        : throwFailures(data, [{ path: [], reason: "a map is needed here" }]);
      return Object.fromEntries(buildAll(this, data, entries).map((instance, index) => [entries[index]![0], instance]));
    };
  }

  static register(subclass: typeof Base, match: Match, schema?: StandardSchemaV1): void {
    if (!(subclass.prototype instanceof this)) {
      throw new TypeError(`${subclass.name} is not a subclass of ${this.name}`);
    }
    if (schema) subclass.schema = schema;
    subclasses.set(this, [...(subclasses.get(this) ?? []), [subclass, match]]);
  }

  static extend(schema: StandardSchemaV1): typeof Base {
    return class extends this {
      static override schema = schema;
    };
  }

  /** A subclass's hook, which runs once after the settings are assigned. */
  init?(): void;

  /** Validates the data, and defines a property for each setting, whose setter validates again. */
  constructor(data: unknown = {}) {
    const isCalledByBuild = isBuilding;
    isBuilding = false;
    let given = data as Data;
    const chosen = isCalledByBuild || !isPlainObject(data) ? new.target : chooseSubclass(new.target, data);
    if (chosen !== new.target) {
      warn(
        `new ${new.target.name}(…) is no ${chosen.name}, although its data matches that subclass; use ${new.target.name}.from(…)`,
      );
    }
    const settings = { ...validateSettings(new.target, given) };
    for (const key of new Set([...rulesOf(new.target).shape.keys, ...Object.keys(settings)])) {
      const set = (value: unknown): void => {
        const changed = { ...given, [key]: value };
        Object.defineProperty(settings, key, {
          value: valueAt(validateSettings(new.target, changed), [key]),
          configurable: true,
        });
        given = changed;
      };
      Object.defineProperty(this, key, { get: () => valueAt(settings, [key]), set, enumerable: true });
    }
    if (!isCalledByBuild) this.init?.();
  }

  /** Returns the settings as a plain object, without a subclass's own fields. */
  toJSON(): Data {
    const keys = Object.keys(this).filter((key) => Object.getOwnPropertyDescriptor(this, key)!.get);
    return Object.fromEntries(keys.map((key) => [key, Reflect.get(this, key)]));
  }

  [inspect.custom](_: number, options: object): string {
    return `${this.constructor.name} ${inspect({ ...this }, options)}`;
  }
}

/**
 * Returns a base class whose instances have a schema's settings as properties. The settings are validated on
 * construction and on each assignment.
 *
 * @example
 * class Server extends Configurable(z.object({ port: z.number().default(80) })) {}
 * Server.from({ port: 8080 }).port; // 8080
 */
export function Configurable<Schema extends StandardSchemaV1<unknown, object>>(
  schema: Schema,
  { unknownKeys = "error", jsonSchema }: { unknownKeys?: UnknownKeys } & SchemaOptions = {},
): ConfigurableClass<Output<Schema> & { toJSON(): Output<Schema> }, StandardSchemaV1.InferInput<Schema>> {
  if (jsonSchema) declarations.set(schema, new Declaration([], schema, jsonSchema));
  return Object.assign(Base.extend(schema), { unknownKeys }) as never;
}
