// Each file that states the version, with a pattern that matches just that.

const after = (prefix) => new RegExp(String.raw`(?<=${prefix})\d+\.\d+\.\d+`, "gm");

// A lock file states it at its top, and again for the package named "".
const IN_LOCK_FILE = after(String.raw`(?:^  |^    "": \{\n.*\n +)"version": "`);
const IN_JSON = after('^ +"version": "');
const IN_TOML = after('^version = "');
const IN_MANUAL = after('modcfg-|^version = "');

export const VERSION_PLACES = [
  ...[".", "tree-sitter-modcfg", "editors/vscode"].flatMap((folder) => [
    [`${folder}/package.json`, IN_JSON],
    [`${folder}/package-lock.json`, IN_LOCK_FILE],
  ]),
  ["tree-sitter-modcfg/tree-sitter.json", IN_JSON],
  ["tree-sitter-modcfg/Cargo.toml", IN_TOML],
  ["tree-sitter-modcfg/pyproject.toml", IN_TOML],
  ["tree-sitter-modcfg/CMakeLists.txt", after("modcfg VERSION ")],
  ["tree-sitter-modcfg/bindings/c/tree-sitter-modcfg.pc.in", after("^Version: ")],
  ...["README.md", "docs/editors.md", "docs/platforms.md"].map((page) => [page, IN_MANUAL]),
];
