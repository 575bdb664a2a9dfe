import { escapeInvisible } from "../text/characters.js";

const WARNING_TYPE = "ModCFGWarning";

/** Returns a function that warns through the logger. Without one, it emits each process warning once. */
export function createWarn(logger?: { warn?(message: string): void }): (message: string) => void {
  const emitted = new Set<string>();
  return (text) => {
    const message = escapeInvisible(text);
    if (logger?.warn) return logger.warn(message);
    if (!emitted.has(message)) process.emitWarning(message, WARNING_TYPE);
    emitted.add(message);
  };
}
