import { ModCFGError } from "../../errors.js";
import { escapeCharacter, escapeInvisible } from "../../text/characters.js";

/** The command was called wrongly. */
export class UsageError extends Error {}

function hasColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** Prints a result. A terminal would obey control characters, so there they are shown escaped. */
export function print(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(stream.isTTY ? text.replace(/(?![\t\n]|\r\n)\p{Cc}/gu, escapeCharacter) : text);
}

export function warn(text: string): void {
  process.stderr.write(`${escapeInvisible(text)}\n`);
}

export function printError(error: ModCFGError, stream: NodeJS.WriteStream): void {
  const message = error.message
    .replace(/.+/g, escapeInvisible)
    .replace(/(?<=name its encoding with )the "encoding" option/, "--encoding");
  const painted = message.replace(/^.*/, "\x1b[1m$&\x1b[22m").replace(/(?<=\| +)\^+$/m, "\x1b[31m$&\x1b[39m");
  stream.write(`${hasColour(stream) ? painted : message}\n`);
}

/** Shows a problem of the input, and makes the command end with 1. */
export function report(error: ModCFGError): void {
  printError(error, process.stderr);
  process.exitCode = 1;
}

/** Returns the problem that `action` throws, if it is the input's. */
export async function catchInputError(action: () => unknown): Promise<ModCFGError | undefined> {
  try {
    await action();
    return undefined;
  } catch (error) {
    if (error instanceof ModCFGError) return error;
    throw error;
  }
}
