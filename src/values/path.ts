import type { Path } from "../errors.js";
import { isWord, toLiteral } from "../syntax/characters.js";

/** As `server.routes[0]["display name"]`. */
export function writePath(path: Path): string {
  const steps = path.map((step, index) => {
    if (typeof step === "number") return `[${step}]`;
    return isWord(step) ? `${index > 0 ? "." : ""}${step}` : `[${toLiteral(step)}]`;
  });
  return steps.join("");
}
