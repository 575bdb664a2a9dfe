/**
 * Returns the message that tells how to install the peer dependency `name`, which the feature `user` failed to import.
 * Rethrows `cause` if the import failed for another reason, as when the package is installed but broken.
 */
export function describeMissingPeer(user: string, name: string, cause: unknown): string {
  const { code = "", message = "" } = cause as { code?: string; message?: string };
  // Yarn's loader gives no code.
  if (!String(code).endsWith("MODULE_NOT_FOUND") && !message.includes("peer dependency")) throw cause;
  return `${user} needs the package ${name}, which is not installed; run "npm install ${name}", or "yarn add ${name}"`;
}

/** Returns the message that the feature `user` needs at least `version` of the peer dependency `name`. */
export function describeOutdatedPeer(user: string, name: string, version: string): string {
  return `${user} needs ${name} ${version} or later, and an older one is installed; run "npm install ${name}@latest"`;
}
