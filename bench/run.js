// Usage: npm run bench -- [--against COMMIT] [part…]. docs/speed.md explains the tables.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { importBuilds } from "./builds.js";
import { findCommit } from "./checkout.js";
import { cursor, edit } from "./edit.js";
import { ini } from "./ini.js";
import { extremes, fixes, refusals } from "./limits.js";
import { server } from "./server.js";
import { size } from "./sizes.js";
import { dump, format, huge, load, loadWithoutWasm, scale, script, temporal } from "./speed.js";
import { check, settings, start } from "./start.js";

const PARTS = {
  load,
  huge,
  dump,
  script,
  temporal,
  format,
  cursor,
  edit,
  start,
  settings,
  check,
  server,
  size,
  scale,
  extremes,
  refusals,
  fixes,
  ini,
};
// It needs a process of its own, which `script` starts.
const ALL = { ...PARTS, loadWithoutWasm };

/** Returns the chosen parts and the earlier commit's hash, or exits with a message. */
function readArguments() {
  try {
    const { values, positionals } = parseArgs({ options: { against: { type: "string" } }, allowPositionals: true });
    if (!positionals.every((name) => name in ALL)) throw new Error(`The parts are: ${Object.keys(PARTS).join(", ")}`);
    return {
      chosen: positionals.length > 0 ? positionals : Object.keys(PARTS),
      hash: values.against === undefined ? undefined : findCommit(values.against),
    };
  } catch (error) {
    console.error(error.message);
    process.exit(2);
  }
}

const { chosen, hash } = readArguments();
await importBuilds(hash);
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of chosen) await ALL[name]();
