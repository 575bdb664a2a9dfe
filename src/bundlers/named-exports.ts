// Decides which keys of an imported file are also exported by name. The compiled code, `register` and the declarations
// all ask here, so that they agree.
// In a bundle, `require` gives these exports with `default` among them. In Jest and under `register`, it gives the
// file's object itself.
import { lazyPattern } from "../text/characters.js";
import { isPlainObject } from "../values/value.js";

/** The names that mean something else to a module's loader. Exporting one would change the other imports. */
const RESERVED_NAMES = new Set(["default", "__esModule", "module.exports"]);

const identifierName = lazyPattern("^[\\p{ID_Start}$_][\\p{ID_Continue}$]*$");

/** Returns whether a module can export `value` under this name. */
export function canExport(name: string, value?: unknown): boolean {
  // `import()` would take the module for a promise, and call the function.
  if (name === "then" && typeof value === "function") return false;
  // Half of a surrogate pair is a syntax error in an export's name.
  return !RESERVED_NAMES.has(name) && !/[\ud800-\udfff]/u.test(name);
}

/** Returns whether an export can have this name without quotes. */
export const isIdentifierName = (name: string): boolean => identifierName().test(name);

/**
 * Returns the top-level keys of a file's value that are exported by name, with their values. A list has none. Without
 * `hasQuotedExports`, names such as `"log-level"` are left out, for the tools that cannot read them.
 */
export function namedExportsOf(root: unknown, { hasQuotedExports = true } = {}): [name: string, value: unknown][] {
  const entries = isPlainObject(root) ? Object.entries(root) : [];
  return entries.filter(([name, value]) => canExport(name, value) && (hasQuotedExports || isIdentifierName(name)));
}

/**
 * Returns whether a file's value needs a hidden `default` as a CommonJS module. Babel and TypeScript take an object
 * with `__esModule` for a compiled ES module, and look for the default export under that key.
 */
export const needsDefaultKey = (root: unknown): boolean =>
  isPlainObject(root) && Boolean(root["__esModule"]) && !Object.hasOwn(root, "default");
