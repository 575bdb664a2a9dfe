// Identifies a lock's owner, and tells whether it has abandoned the lock. Taking a lock from a running owner is safe,
// but makes that owner start again.
import { hostname } from "node:os";
import { systemErrorCode } from "./errors.js";
import * as fs from "node:fs";

/**
 * The age at which any lock counts as abandoned. It covers owners that cannot be checked: those on another machine or
 * in another container, and those whose PID has been reused.
 */
export const ABANDONED_AFTER_MS = 30_000;

const encodedHostname = (): string => Buffer.from(hostname()).toString("base64url");

/**
 * Returns the ID of this process's PID namespace, or "" if it is unknown. Containers may share a host name, but a PID
 * means something only in its own namespace.
 */
function pidNamespace(): string {
  try {
    return fs.readlinkSync("/proc/self/ns/pid").replace(/\D/g, "");
  } catch {
    return "";
  }
}

/** Returns a unique name for a lock's owner: the PID, the host, a random ID and the PID namespace, joined by dots. */
export const newOwnerId = (): string => [process.pid, encodedHostname(), crypto.randomUUID(), pidNamespace()].join(".");

/** Returns whether a process with this PID exists and is not a zombie. In doubt, it returns true. */
function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A zombie still has its PID, and only /proc shows its state. But /proc may belong to another namespace.
    const isOwnProc = process.platform === "linux" && fs.readlinkSync("/proc/self") === String(process.pid);
    return !isOwnProc || !/\) Z [^)]*$/.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return systemErrorCode(error) !== "ESRCH";
  }
}

/**
 * Returns whether a lock may be taken from `owner`, because that process has ended or the lock is too old. `since` is
 * the time at which the owner took or last confirmed the lock.
 */
export function isAbandoned(owner: string, since: number): boolean {
  const [pid, host, , namespace = pidNamespace()] = owner.split(".");
  if (Date.now() - since > ABANDONED_AFTER_MS) return true;
  if (host !== encodedHostname()) return false;
  // A restarted container reuses its PID, so a lock that is older than this process is an earlier one's.
  if (Number(pid) === process.pid) return since < Date.now() - process.uptime() * 1000;
  return namespace === pidNamespace() && !isRunning(Number(pid));
}
