// Usage: npm run bench -- [part…]. docs/speed.md explains the tables.
import { cpus } from "node:os";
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
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);

if (chosen.every((name) => name in ALL)) {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
  for (const name of chosen) await ALL[name]();
} else {
  console.error(`The parts are: ${Object.keys(PARTS).join(", ")}`);
  process.exitCode = 2;
}
