// Tells whether a build's target allows an export's name in quotes, as in `export { _0 as "log-level" }`.
//
// A file that becomes a chunk of its own keeps its export names. With an older target, esbuild fails such a build, and
// Rolldown writes code that the target cannot read. So the plugins then leave those names out.

/** The first version of each target that allows quoted names. */
const FIRST_VERSIONS = new Map(
  Object.entries({
    es: 2022,
    chrome: 90,
    edge: 90,
    opera: 76,
    firefox: 87,
    safari: 14.1,
    ios: 14.5,
    node: 16,
    deno: 2,
  }),
);

/** Returns whether all the targets allow quoted names. `target` is as esbuild and Vite take it, such as `"es2020"`. */
export function allowsQuotedExports(target: string | string[] | false | undefined): boolean {
  const targets = [target || []].flat().flatMap((each) => each.toLowerCase().split(/,\s*/));
  return targets.every((each) => {
    const [, name = "", version] = /^([a-z]+)(\d+(?:\.\d+)?)/.exec(each) ?? [];
    return each === "esnext" || Number(version) >= (FIRST_VERSIONS.get(name) ?? Infinity);
  });
}
