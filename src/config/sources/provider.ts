import { nestDottedKeys } from "../../schema/shape/names.js";
import { UntypedText } from "../../schema/validate/text.js";
import { mapLeaves } from "../../values/leaves.js";
import { ConfigError, createIssue, describeOrigin, issuePath, throwIssue, type Origin } from "../errors.js";
import { createLayer, type Layer } from "../layer.js";
import { isSource, type Provider, type Source, type SourceContext } from "./source.js";

/**
 * Reads the source that a provider returned, and returns its layers as the provider's own: with its origin, and without
 * source values, so that they are neither saved nor filled in.
 */
function readReturnedSource(source: Source, { origin }: Provider, context: SourceContext): Layer[] {
  const asProvided = (inner: Origin): Origin =>
    inner.kind === "provider" || inner.kind === "default" ? inner : { ...origin, detail: describeOrigin(inner) };
  const collecting = (part: () => Layer[]): Layer[] =>
    context.collecting(() => {
      try {
        return part();
      } catch (error) {
        if (!(error instanceof ConfigError)) throw error;
        throw new ConfigError(
          error.issues.map((each) => createIssue(issuePath(each), each.reason, asProvided(each.origin))),
        );
      }
    });
  const layers = collecting(() =>
    source.read({
      ...context,
      collecting,
      isLiteral: true,
      noteWritable: ({ path }) => throwIssue([], "a provider's file cannot be written", { kind: "file", name: path }),
    }),
  );
  return layers.map((layer) => ({
    ...layer,
    sourceValue: undefined,
    originOf: (path) => asProvided(layer.originOf(path)),
  }));
}

/**
 * Returns a source that gets settings from a function of yours, such as one that asks a secret manager. `name` stands
 * for it in errors and origins. If `read` returns a promise, call `await config.refresh()` before the settings are
 * used. A provider's values are never saved to a file.
 *
 * `read` returns a map of settings, or a source. With `env`, a name such as `DB_PASSWORD` sets `db.password`.
 * Reloads and saves use the last answer of an asynchronous provider, and call a synchronous one again.
 *
 * @example
 * provider("aws", async () => env("", await fetchSecrets()));
 */
export function provider(name: string, read: () => object | PromiseLike<object>): Source {
  if (typeof name !== "string" || typeof read !== "function") {
    throw new TypeError("provider takes a name, and a function that returns the data");
  }
  const own: Provider = {
    origin: { kind: "provider", name },
    read: () => read(),
    isAsync: Object.prototype.toString.call(read) === "[object AsyncFunction]",
  };
  return {
    kind: "provider",
    provider: own,
    read(context) {
      const answer = context.answerOf(own);
      if (isSource(answer)) return readReturnedSource(answer, own, context);
      // Strings take the schema's types, since most secret managers hold only strings.
      const value = mapLeaves(nestDottedKeys(answer, context.shape), (leaf) =>
        typeof leaf === "string" ? new UntypedText(leaf) : leaf,
      );
      return [createLayer(own.origin, [], value)];
    },
  };
}
