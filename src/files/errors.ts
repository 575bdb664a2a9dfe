import { ModCFGError, withHint, type ErrorCode } from "../errors.js";
import { escapeInvisible } from "../text/characters.js";

/** Returns an error about a file as a whole, with no position. Invisible characters in its message are escaped. */
export function fileError(code: ErrorCode, filename: string, reason: string, hint?: string): ModCFGError {
  const message = withHint(escapeInvisible(`${filename}: ${reason}`), hint && escapeInvisible(hint));
  return new ModCFGError(code, message, { filename, reason, hint });
}

/** Returns the code of a failed system call, such as "ENOENT", or `undefined` for any other error. */
export function systemErrorCode(error: unknown): string | undefined {
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  return syscall === undefined ? undefined : code;
}

/**
 * Returns whether Node's `--permission` caused an error. It forbids some calls on a descriptor, even with access to all
 * files.
 */
export const isForbiddenByNode = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException)?.code === "ERR_ACCESS_DENIED";

const CAUSES: Record<string, string> = {
  EACCES: "permission is denied",
  EDQUOT: "the disk quota is used up",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a cycle",
  ENOENT: "there is no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is not a folder",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
};

/**
 * Runs `action`, and rethrows a failed system call as a `bad-file` error such as "this cannot be read: it is a folder".
 */
export function withFileErrors<T>(filename: string, verb: "read" | "written", action: () => T): T {
  try {
    return action();
  } catch (error) {
    const code = systemErrorCode(error);
    if (code === undefined) throw error;
    const refusal = fileError(
      "bad-file",
      filename,
      `this cannot be ${verb}: ${CAUSES[code] ?? (error as Error).message}`,
    );
    throw Object.assign(refusal, { cause: error });
  }
}
