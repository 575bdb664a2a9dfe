// The builds to measure: the current one, and with `--against` an earlier one.
// A part makes its works with `forEachBuild`, and ends its table with `againstColumn` and its rows with `againstCell`.
// The current build's works keep their names, such as "ours". The earlier build's are named "ours at 9800707".
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../scripts/toolchain.js";
import { buildCommit } from "./checkout.js";

/** Each has a `folder`, and its entries as `modcfg`, `config` and `plugin`. Only `earlier` has a commit's `hash`. */
export let current, earlier;

async function importBuild(folder, hash) {
  const require = createRequire(join(folder, "package.json"));
  const entry = (name) => import(pathToFileURL(require.resolve(name)));
  return {
    folder,
    hash,
    manifest: require("./package.json"),
    modcfg: await entry("modcfg"),
    config: await entry("modcfg/config"),
    plugin: (await entry("modcfg/prettier")).default,
  };
}

/** Imports the current build, and that of the commit with this hash, if one is given. */
export async function importBuilds(hash) {
  current = await importBuild(root);
  if (hash) earlier = await importBuild(buildCommit(hash), hash);
}

export const allBuilds = () => (earlier ? [current, earlier] : [current]);

const shortHash = (build) => build.hash.slice(0, 7);

export const nameIn = (build, name) => (build === earlier ? `${name} at ${shortHash(build)}` : name);

/** Calls `make` with each build, and merges the named works or figures that it returns. */
export async function forEachBuild(make) {
  const merged = {};
  for (const build of allBuilds()) {
    for (const [name, value] of Object.entries(await make(build))) merged[nameIn(build, name)] = value;
  }
  return merged;
}

/** Returns the names in a round's order. The builds swap places each round, since a work pays for the garbage of the one before. */
export function turnOrder(names, round) {
  if (!earlier || round % 2 === 0) return names;
  const twinOf = (name) => names.find((other) => other === nameIn(earlier, name) || name === nameIn(earlier, other));
  return names.map((name) => twinOf(name) ?? name);
}

/** Returns the heading of the last column, in a list that is empty without `--against`. */
export const againstColumn = () => (earlier ? [`over ${shortHash(earlier)}`] : []);

/** Returns the cell of that column: each of these figures that both builds have, over the earlier build's. */
export function againstCell(figures, names = Object.keys(figures)) {
  if (!earlier) return [];
  const shared = names.filter((name) => nameIn(earlier, name) in figures);
  // Two decimals tell 6% from 14%, which `figure` would both print as 1.1.
  const ratio = (name) => (figures[name] / figures[nameIn(earlier, name)]).toFixed(2);
  return [shared.map((name) => (shared.length > 1 ? `${name}: ${ratio(name)}` : ratio(name))).join("; ")];
}
