// Writes problems as annotations for GitHub Actions, whose runner reads them from the log as workflow commands.
import { relative, resolve, sep } from "node:path";
import type { ModCFGError } from "../../errors.js";
import { escapeInvisible } from "../../text/characters.js";
import { STDIN, displayNameOf } from "./inputs.js";

const escapeMessage = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);

const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** Returns a file's path from the repository's root, which is how GitHub finds it, even if a step runs in a subfolder. */
function repositoryPathOf(file: string): string {
  return relative(process.env.GITHUB_WORKSPACE || ".", resolve(file)).replaceAll(sep, "/");
}

/** Returns a problem as one line, such as `::error file=a.mcfg,line=1,col=4,title=needs-quotes::a.mcfg:1:4: …`. */
export function toAnnotation(problem: ModCFGError, severity: "error" | "warning"): string {
  const { filename, line, column, code, reason, hint } = problem;
  const file = filename === undefined || filename === displayNameOf(STDIN) ? undefined : repositoryPathOf(filename);
  const properties = Object.entries({ ...(file !== undefined && { file, line, col: column }), title: code })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  // The log shows the message without the properties, so the message names the place too.
  const place = [file ?? filename, line, column].filter((part) => part !== undefined).join(":");
  const lines = [place ? `${place}: ${reason}` : reason, hint ?? []].flat().map(escapeInvisible);
  return `::${severity} ${properties.join(",")}::${escapeMessage(lines.join("\n"))}\n`;
}
