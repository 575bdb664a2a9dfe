// The libraries that only some files need. Each loads when it is first used.
// The build copies them into the package, in a form that every bundler and test runner can follow.

/** Returns a function that calls `load` on its first call, and from then on returns that result. */
function once<Exports>(load: () => Exports): () => Exports {
  let loaded: Exports | undefined;
  return () => (loaded ??= load());
}

export const dotProperties = once<typeof import("dot-properties")>(() => require("dot-properties"));
export const envPaths = once<typeof import("env-paths")>(() => require("env-paths"));
export const iconv = once<typeof import("iconv-lite")>(() => require("iconv-lite"));
export const jsonc = once<typeof import("jsonc-parser")>(() => require("jsonc-parser"));
export const parseXml = once<typeof import("@rgrove/parse-xml")>(() => require("@rgrove/parse-xml"));
export const smolToml = once<typeof import("smol-toml")>(() => require("smol-toml"));
export const tomlPatch = once<typeof import("@decimalturn/toml-patch")>(() => require("@decimalturn/toml-patch"));
export const yamlLibrary = once<typeof import("yaml")>(() => require("yaml"));
