// How warnings reach the user, and the warnings about a config's own options.
import { warnOfUnknownTypes } from "../schema/adapters/describe.js";
import type { Declaration } from "../schema/declaration.js";
import { describeUnmatchedSecret } from "../schema/secrets/secrets.js";
import { escapeInvisible } from "../text/characters.js";
import type { Layer } from "./layer.js";
import { findParameter } from "./resolve/placeholders.js";
import type { Setup } from "./resolve/setup.js";

const WARNING_TYPE = "ModCFGWarning";

/**
 * Returns a function that sends a warning to the logger. Without a logger, it emits a process warning, once for each
 * distinct message.
 */
export function createWarn(logger?: { warn?(message: string): void }): (message: string) => void {
  const emitted = new Set<string>();
  return (text) => {
    const message = escapeInvisible(text);
    if (logger?.warn) return logger.warn(message);
    if (!emitted.has(message)) process.emitWarning(message, WARNING_TYPE);
    emitted.add(message);
  };
}

/** Warns once of each schema whose keys and types are unknown. */
export function warnOfUndescribedSchemas(declarations: readonly Declaration[], warn: (message: string) => void): void {
  for (const { description, path } of declarations) warnOfUnknownTypes(description, path, warn);
}

/**
 * Warns of each path in `secrets` that matches no key and no parameter. A typo there would leave the secret visible.
 */
export function warnOfUnmatchedSecrets({ secrets, shape, warn }: Setup, params: Layer[] = []): void {
  for (const path of secrets.unmatchedPaths(shape)) {
    if (findParameter(path.join("."), params) === undefined) warn(describeUnmatchedSecret(path, shape));
  }
}
