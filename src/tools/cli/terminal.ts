import { ModCFGError } from "../../errors.js";
import { escapeAsCodePoint, escapeCharacter, escapeInvisible } from "../../text/characters.js";

/** An error in how the command was called. Its exit code is 2. */
export class UsageError extends Error {}

let isWorkflowLog = false;

/** Makes all that is printed from now on safe for the log of GitHub Actions. */
export function guardWorkflowLog(): void {
  isWorkflowLog = true;
}

/**
 * Writes to a stream. GitHub's runner obeys a line that starts with `::` or holds `##[`, so in its log one character of
 * each is written as an escape. JSON keeps its value under that escape.
 */
function write(text: string, stream: NodeJS.WriteStream): void {
  stream.write(isWorkflowLog ? text.replace(/:(?=:)(?<=^[\s\u0085]*:)|(?<=#)#(?=\[)/gm, escapeAsCodePoint) : text);
}

function hasColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** Prints a result. A terminal would obey control characters, so there they are shown escaped. */
export function print(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  write(stream.isTTY ? text.replace(/(?![\t\n]|\r\n)\p{Cc}/gu, escapeCharacter) : text, stream);
}

/** Prints a line to standard error, with invisible characters escaped. */
export function warn(text: string): void {
  write(`${escapeInvisible(text)}\n`, process.stderr);
}

/** Prints an error's message with invisible characters escaped, in colour if the stream supports that. */
export function printError(error: ModCFGError, stream: NodeJS.WriteStream): void {
  const message = error.message
    .replace(/.+/g, escapeInvisible)
    .replace(/(?<=name its encoding with )the "encoding" option/, "--encoding");
  const painted = message.replace(/^.*/, "\x1b[1m$&\x1b[22m").replace(/(?<=\| +)\^+$/m, "\x1b[31m$&\x1b[39m");
  write(`${hasColour(stream) ? painted : message}\n`, stream);
}

/** Prints an error in the input to standard error, and sets the exit code to 1. */
export function report(error: ModCFGError): void {
  printError(error, process.stderr);
  process.exitCode = 1;
}

/** Runs `action`, and returns the `ModCFGError` that it throws, or `undefined`. Any other error is thrown on. */
export async function catchInputError(action: () => unknown): Promise<ModCFGError | undefined> {
  try {
    await action();
    return undefined;
  } catch (error) {
    if (error instanceof ModCFGError) return error;
    throw error;
  }
}
