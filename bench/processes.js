// What only a new process shows: start-up and peak memory.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const LOADERS = {
  empty: "const load = () => [];",
  modcfg: 'import { loads } from "modcfg"; const load = (text) => loads(text, { keepEnumRefs: true });',
  "smol-toml": 'import { parse as load } from "smol-toml";',
  "js-yaml": 'import { load } from "js-yaml";',
  yaml: 'import { parse as load } from "yaml";',
  json5: 'import JSON5 from "json5"; const load = JSON5.parse;',
};

/** Imports a loader and loads `input`. Returns the process's peak memory in MB. */
export function loadInNewProcess(name, input) {
  const script = `import { readFileSync, writeSync } from "node:fs"; ${LOADERS[name]}
    if (typeof load(readFileSync(0, "utf8")) !== "object") process.exit(1);
    writeSync(1, String(process.resourceUsage().maxRSS / 1024));`;
  const cwd = fileURLToPath(new URL(".", import.meta.url));
  // Linux hands a parent's peak down to its child, so a small shell stands between.
  const command = ['"$0" --input-type=module -e "$1"; exit $?', process.execPath, script];
  return Number(execFileSync("/bin/sh", ["-c", ...command], { input, cwd, env: {} }));
}

export const peakMemory = (name, input) => loadInNewProcess(name, input) - loadInNewProcess("empty", "");
