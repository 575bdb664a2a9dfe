// What only a new process shows: start-up and peak memory. It runs the packed tarball, installed beside the peers.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installTools, root } from "../scripts/toolchain.js";
import { current } from "./builds.js";

const LOADERS = {
  empty: "const load = () => [];",
  modcfg: 'const { loads } = await import("modcfg"); const load = (text) => loads(text, { keepEnumRefs: true });',
  "smol-toml": 'const { parse: load } = await import("smol-toml");',
  "js-yaml": 'const { load } = await import("js-yaml");',
  yaml: 'const { parse: load } = await import("yaml");',
  json5: 'const load = (await import("json5")).default.parse;',
};

const projects = new Map();

/** A folder in which a program finds a build of our package and all peers. */
export function installedProject(build = current) {
  if (projects.has(build)) return projects.get(build);
  const peers = join(root, "bench/peers");
  installTools(peers);
  const project = join(peers, "node_modules", build === current ? ".project" : ".earlier");
  rmSync(project, { recursive: true, force: true });
  const installed = join(project, "node_modules/modcfg");
  mkdirSync(installed, { recursive: true });
  // Packing would build the earlier commit again.
  const flags = build === current ? [] : ["--ignore-scripts"];
  const packed = execFileSync("npm", ["pack", "--silent", ...flags, "--pack-destination", project], {
    cwd: build.folder,
  });
  execFileSync("tar", ["xzf", join(project, String(packed).trim()), "--strip-components=1", "-C", installed]);
  // Some peers bring other versions of these.
  const { dependencies } = build.manifest;
  for (const name of new Set(["js-yaml", "yaml", "smol-toml", "zod", ...Object.keys(dependencies)])) {
    const owner = name in dependencies ? build.folder : root;
    mkdirSync(join(project, "node_modules", name, ".."), { recursive: true });
    symlinkSync(join(owner, "node_modules", name), join(project, "node_modules", name));
  }
  projects.set(build, project);
  return project;
}

/** Returns a function that runs `code` in a new process. That gives the code's own time in ms, and the peak memory in MB. */
export function programOf(name, code, { build, node = process.execPath } = {}) {
  const cwd = installedProject(build);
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

export const loaderOf = (name, options) =>
  programOf(name, `${LOADERS[name]} if (typeof load(text) !== "object") process.exit(1);`, options);

export const peakMemory = (name, input, build) => loaderOf(name, { build })(input).memory - loaderOf("empty")().memory;

export const commandLine = (build) => join(installedProject(build), "node_modules/modcfg", build.manifest.bin.modcfg);
