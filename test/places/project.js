// A user's project with the programs in it, and what they must print.
import { transformSync } from "esbuild";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, outputOf } from "../support/process.js";

export const tool = (path) => join(import.meta.dirname, "node_modules", path);

export const NODES = {
  [process.versions.node]: process.execPath,
  ...Object.fromEntries([22, 24, 26].map((version) => [version, tool(`node${version}/bin/node`)])),
};
export const BUN = tool("@oven/bun-linux-x64/bin/bun");

export const env = {
  ...process.env,
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  YARN_ENABLE_TELEMETRY: "0",
  NO_COLOR: "1",
};

export const CORE = {
  hasItsClasses: true,
  nextDay: "2021-04-20",
  mistake: "needs-quotes 2:10",
  dumped: 'module "café":\n    mode: :Mode.debug\n    since: date(2021-04-19)\n',
};

export const SETTINGS = {
  value: {
    mcfg: "2021-04-19",
    json: 1,
    yaml: 1,
    toml: 1,
    ini: "1",
    wide: 1,
    properties: "1",
    dotenv: 1,
    xml: "1",
    script: 1,
  },
  saved: [
    'mcfg: date(2021-04-19) # kept\nadded: "é"\n',
    '{\n  "json": 1, // kept\n  "added": "é"\n}\n',
    "yaml: 1 # kept\nadded: é\n",
    'toml = 1 # kept\nadded = "é"\n',
    "ini = 1 ; kept\nadded = é\n",
    '\ufeffwide: 1 # kept\nadded: "é"\n',
  ],
  refusal: "ConfigError",
};

const MIXED = `import "./main.js";
import { ModCFGError } from "modcfg";
import required from "./required.cjs";

if (!(required.ConfigError.prototype instanceof ModCFGError)) throw new Error("there are two copies of the classes");
`;

/** Each program as an ES module and as CommonJS, and mixed.js, which both imports and requires the package. */
export function newProject() {
  const files = {
    "package.json": '{ "private": true, "type": "module" }',
    "mixed.js": MIXED,
    "required.cjs": 'module.exports = { ConfigError: require("modcfg/config").ConfigError };',
  };
  const folder = join(import.meta.dirname, "programs");
  for (const name of readdirSync(folder)) {
    files[name] = readFileSync(join(folder, name), "utf8");
    const commonJs = transformSync(files[name], { format: "cjs" }).code;
    files[name.replace(".js", ".cjs")] = commonJs.replaceAll('.js")', '.cjs")');
  }
  return folderWith(files);
}

export function expectRealWork(output) {
  expect(JSON.parse(output)).toEqual({ core: CORE, settings: SETTINGS });
}

export const runIn = (cwd, command, ...args) => outputOf(command, args, { cwd, env });
