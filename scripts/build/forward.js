/**
 * An ES module's code for functions that load the CommonJS `file` at their first call. Importing that file would load
 * it at once, and costs Node 20 ten milliseconds. A tracer follows the URL, and a bundler the `require`.
 */
export const loaderOf = (file) => `function loadDeferred() {
  try {
    const path = process.getBuiltinModule("url").fileURLToPath(new URL("${file}", import.meta.url));
    return process.getBuiltinModule("module").createRequire(path)(path);
  } catch {
    return require("${file}");
  }
}
`;

export const forwardersOf = (names) =>
  [
    "let loaded;\n",
    ...names.map((name) => `export const ${name} = () => (loaded ??= loadDeferred()).${name}();\n`),
  ].join("");
