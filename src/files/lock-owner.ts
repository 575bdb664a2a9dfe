// A lock's owner, and whether it is gone. Taking a lock from a living owner is safe, but makes that one start again.
import { hostname } from "node:os";
import { systemErrorCode } from "./errors.js";
import * as fs from "node:fs";

// For an owner on another machine or in another container, or whose number a new process has got.
export const ABANDONED_AFTER_MS = 30_000;

const encodedHostname = (): string => Buffer.from(hostname()).toString("base64url");

/** Containers may share a host name, but a process's number means something only in its own namespace. */
function pidNamespace(): string {
  try {
    return fs.readlinkSync("/proc/self/ns/pid").replace(/\D/g, "");
  } catch {
    return "";
  }
}

export const newOwnerId = (): string => [process.pid, encodedHostname(), crypto.randomUUID(), pidNamespace()].join(".");

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process that its parent has not waited for yet still has its number. /proc may be another namespace's.
    const isOwnProc = process.platform === "linux" && fs.readlinkSync("/proc/self") === String(process.pid);
    return !isOwnProc || !/\) Z [^)]*$/.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return systemErrorCode(error) !== "ESRCH";
  }
}

/** `since` is when the owner took the lock. */
export function isAbandoned(owner: string, since: number): boolean {
  const [pid, host, , namespace = pidNamespace()] = owner.split(".");
  if (Date.now() - since > ABANDONED_AFTER_MS) return true;
  if (host !== encodedHostname()) return false;
  // A restarted container has the number that it had before.
  if (Number(pid) === process.pid) return since < Date.now() - process.uptime() * 1000;
  return namespace === pidNamespace() && !isRunning(Number(pid));
}
