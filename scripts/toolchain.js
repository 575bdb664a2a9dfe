// Finds or installs the tools that changing the grammar needs. Using and testing the package needs none.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const grammarFolder = join(root, "tree-sitter-modcfg");

const CLI_VERSION = "0.27.1";
const BINARYEN_VERSION = "132.0.0";
const CLANG_PACKAGES = ["clang-19", "lld-19", "libclang-rt-19-dev", "libclang-rt-19-dev-wasm32", "wasi-libc"];

const cacheFolder = (name) => join(homedir(), ".cache", "modcfg", name);

export function run(command, args, options = {}) {
  execFileSync(command, args, { cwd: root, stdio: "inherit", ...options });
}

function outputOf(command, args) {
  return spawnSync(command, args, { encoding: "utf8" }).stdout ?? "";
}

export function installFromDebian(packages) {
  const statuses = outputOf("dpkg-query", ["--show", "--showformat=${db:Status-Status}\n", ...packages]);
  if (statuses === "installed\n".repeat(packages.length)) return;
  const asRoot = (args) => (process.getuid() === 0 ? run("apt-get", args) : run("sudo", ["apt-get", ...args]));
  asRoot(["update"]);
  asRoot(["install", "--yes", "--no-install-recommends", ...packages]);
}

/** Installs the grammar's own dependencies, and returns the folder of tree-sitter's C runtime. */
export function findRuntime() {
  const runtime = join(grammarFolder, "node_modules/tree-sitter/vendor/tree-sitter/lib");
  if (!existsSync(runtime)) run("npm", ["ci", "--ignore-scripts"], { cwd: grammarFolder });
  return runtime;
}

export function findTreeSitter() {
  const cargoRoot = cacheFolder(`tree-sitter-${CLI_VERSION}`);
  const fromCargo = join(cargoRoot, "bin", "tree-sitter");
  const fromNpm = join(grammarFolder, "node_modules/tree-sitter-cli/tree-sitter");
  const works = (command) => outputOf(command, ["--version"]).startsWith("tree-sitter 0.27.");
  const found = ["tree-sitter", fromCargo, fromNpm].find(works);
  if (found) return found;

  // The npm package downloads its binary, which fails where only package registries can be reached.
  findRuntime();
  spawnSync("npm", ["rebuild", "tree-sitter-cli"], { cwd: grammarFolder, timeout: 60_000 });
  if (works(fromNpm)) return fromNpm;
  const crate = `tree-sitter-cli@${CLI_VERSION}`;
  run("cargo", ["install", crate, "--locked", "--no-default-features", "--root", cargoRoot]);
  return fromCargo;
}

/** A clang that builds WebAssembly: that of `WASI_SDK_PATH`, or Debian's. */
export function findClang() {
  const sdk = process.env.WASI_SDK_PATH;
  if (sdk) return { clang: join(sdk, "bin/clang"), sysroot: join(sdk, "share/wasi-sysroot") };

  if (!outputOf("apt-get", ["--version"])) throw new Error("Set WASI_SDK_PATH to the folder of a wasi-sdk.");
  installFromDebian(CLANG_PACKAGES);
  return { clang: "clang-19", sysroot: "/usr" };
}

/** The script of binaryen's that translates WebAssembly to JavaScript. */
export function findWasm2js() {
  const prefix = cacheFolder(`binaryen-${BINARYEN_VERSION}`);
  const script = join(prefix, "node_modules/binaryen/bin/wasm2js");
  if (!existsSync(script)) run("npm", ["install", "--prefix", prefix, `binaryen@${BINARYEN_VERSION}`]);
  return script;
}
