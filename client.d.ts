// Declares what importing a ModCFG file gives. Add "modcfg/client" to `types` in tsconfig.json.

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
