import type { Path } from "../../errors.js";
import { pathKey, toPath, writePath } from "../../values/path.js";
import type { Origin } from "../errors.js";
import type { Source } from "./source.js";
import { variableName, withSeparator } from "./variable-names.js";
import { variablesToLayers, readVariables, type Variable, type Variables } from "./variables.js";

const originOf = (name: string): Origin => ({ kind: "env", name });

/** Returns a copy of variables in which each value is text. A secret manager's JSON may hold numbers or `null` too. */
function copyVariables(variables: Variables): Variables {
  const toText = (value: unknown): string => (typeof value === "object" ? JSON.stringify(value) : String(value));
  const set = Object.entries(variables).filter(([, value]) => value !== undefined && value !== null);
  return Object.fromEntries(set.map(([name, value]) => [name, toText(value)]));
}

/**
 * Returns a source that reads environment variables: with the prefix `SHOP_`, `SHOP_SERVER_PORT` sets `server.port`. A
 * variable that ends in `_FILE` names a file with the value. An empty variable counts as unset, unless its key accepts
 * an empty string or list. A required key that accepts `null`, and has no other value, becomes `null` instead.
 *
 * A list is written as `a,b` or `[a, b]`, and a section as `host=a,port=80` or `host:a;port:80`. If the text has a `;`,
 * only that separates pairs. Of several names for one setting, the most exact wins: `PORT` over `port`. Without a
 * prefix, a variable that names a section but holds none is ignored, so `USER=bob` does not touch a section `user`.
 */
export function env(prefix = "", variables: Variables = process.env): Source {
  return {
    kind: "env",
    prefix,
    read: (context) => readVariables(prefix, variables, originOf, context),
    snapshot: () => env(prefix, copyVariables(variables)),
    spell: (path) => [withSeparator(prefix) + variableName(path)],
  };
}

/**
 * Returns a source that reads the named environment variables into the given settings. `NAME_FILE` may name a file with
 * the value of `NAME`.
 *
 * @example
 * bindEnv({ PORT: "server.port", DATABASE_URL: "db.url" });
 */
export function bindEnv(names: Readonly<Record<string, string | Path>>, variables: Variables = process.env): Source {
  const bindings = Object.entries(names).map(([name, path]) => ({ name, path: toPath(path) }));
  return {
    kind: "env",
    bindings: new Map(bindings.map(({ name, path }) => [name, path])),
    read(context) {
      const found = bindings.flatMap(({ name, path }): Variable[] => {
        if (!context.shape.allows(path)) context.warn(`${name} is bound to ${writePath(path)}, which is not a setting`);
        const used =
          [name, `${name}_FILE`].find((each) => variables[each] && (each === name || !(each in names))) ?? name;
        const text = variables[used];
        return typeof text === "string"
          ? [{ name: used, path, text, origin: originOf(used), namesFile: used !== name }]
          : [];
      });
      return variablesToLayers(found, context);
    },
    snapshot: () => bindEnv(names, copyVariables(variables)),
    spell: (path) => bindings.filter((each) => pathKey(each.path) === pathKey(path)).map(({ name }) => name),
  };
}
