import { join } from "node:path";
import { root } from "../../scripts/toolchain.js";
import { execute } from "./process.js";

export const CLI = join(root, "dist/cli.js");

export const modcfg = (cwd, args, options) => execute(process.execPath, [CLI, ...args], { cwd, ...options });
