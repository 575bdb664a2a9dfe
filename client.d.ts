// Declares what importing a ModCFG file gives. Add "modcfg/client" to `types` in tsconfig.json.
// Only the default export is declared, since the other names differ by file. `modcfg types` declares those.

declare module "*.mcfg" {
  /** The file as one object, as `toObject` gives it. */
  const settings: Record<string, unknown>;
  export default settings;
}

declare module "*.modcfg" {
  /** The file as one object, as `toObject` gives it. */
  const settings: Record<string, unknown>;
  export default settings;
}
