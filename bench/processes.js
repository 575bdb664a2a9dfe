// What only a new process shows: start-up and peak memory. It runs the packed tarball, installed beside the peers.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../package.json" with { type: "json" };
import { installTools, root } from "../scripts/toolchain.js";

const LOADERS = {
  empty: "const load = () => [];",
  modcfg: 'const { loads } = await import("modcfg"); const load = (text) => loads(text, { keepEnumRefs: true });',
  "smol-toml": 'const { parse: load } = await import("smol-toml");',
  "js-yaml": 'const { load } = await import("js-yaml");',
  yaml: 'const { parse: load } = await import("yaml");',
  json5: 'const load = (await import("json5")).default.parse;',
};

let project;

/** A folder in which a program finds our package and all peers. */
export function installedProject() {
  if (project) return project;
  const peers = join(root, "bench/peers");
  installTools(peers);
  project = join(peers, "node_modules/.project");
  rmSync(project, { recursive: true, force: true });
  const installed = join(project, "node_modules/modcfg");
  mkdirSync(installed, { recursive: true });
  const packed = execFileSync("npm", ["pack", "--silent", "--pack-destination", project], { cwd: root });
  execFileSync("tar", ["xzf", join(project, String(packed).trim()), "--strip-components=1", "-C", installed]);
  // Some peers bring other versions of these.
  for (const name of ["js-yaml", "yaml", "smol-toml", "zod", ...Object.keys(manifest.dependencies)]) {
    mkdirSync(join(project, "node_modules", name, ".."), { recursive: true });
    symlinkSync(join(root, "node_modules", name), join(project, "node_modules", name));
  }
  return project;
}

/** Returns a function that runs `code` in a new process. That gives the code's own time in ms, and the peak memory in MB. */
export function programOf(name, code, node = process.execPath) {
  const cwd = installedProject();
  const report = "JSON.stringify({ time: performance.now() - start, memory: process.resourceUsage().maxRSS / 1024 })";
  const program = `const fs = process.getBuiltinModule("fs");
    const text = fs.readFileSync(0, "utf8");
    const start = performance.now();
    ${code}
    fs.writeSync(1, ${report});`;
  writeFileSync(join(cwd, `${name}.mjs`), program);
  // Linux hands a parent's peak down to its child, so a small shell stands between.
  const command = ["-c", '"$0" "$1"; exit $?', node, `${name}.mjs`];
  return (input = "") => JSON.parse(execFileSync("/bin/sh", command, { input, cwd, env: {} }));
}

export const loaderOf = (name, node) =>
  programOf(name, `${LOADERS[name]} if (typeof load(text) !== "object") process.exit(1);`, node);

export const peakMemory = (name, input) => loaderOf(name)(input).memory - loaderOf("empty")().memory;

export const commandLine = () => join(installedProject(), "node_modules/modcfg", manifest.bin.modcfg);
