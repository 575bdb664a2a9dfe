/** What to say when importing a peer dependency has failed. If it is there but broken, this throws `cause`. */
export function missingPeer(user: string, name: string, cause: unknown): string {
  const { code = "", message = "" } = cause as { code?: string; message?: string };
  // Yarn's loader gives no code.
  if (!String(code).endsWith("MODULE_NOT_FOUND") && !message.includes("peer dependency")) throw cause;
  return `${user} needs the package ${name}, which is not installed; run "npm install ${name}", or "yarn add ${name}"`;
}

export function oldPeer(user: string, name: string, version: string): string {
  return `${user} needs ${name} ${version} or later, and an older one is installed; run "npm install ${name}@latest"`;
}
