import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/toolchain.js";
import { folderWith, outputOf } from "../support/process.js";
import { NODES } from "./project.js";

const program = `import { defineConfig, file } from ${JSON.stringify(join(root, "dist/config.js"))};
defineConfig({ sources: [file("a.toml", { writable: true })] }).set("a", 2);`;

test.each(Object.entries(NODES))("Node %s saves under its permission model", (version, node) => {
  const cwd = folderWith({ "a.toml": "a = 1\n", "main.mjs": program });
  const path = join(cwd, "a.toml");
  chmodSync(path, 0o664);
  const flag = parseInt(version) < 22 ? "--experimental-permission" : "--permission";
  outputOf(node, [flag, "--no-warnings", "--allow-fs-read=*", "--allow-fs-write=*", "main.mjs"], { cwd });
  expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["a = 2\n", 0o664]);
});
