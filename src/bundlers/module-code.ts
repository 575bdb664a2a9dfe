// Writes a value as the code of a module.
import { ModCFGError } from "../errors.js";
import { exactIso, temporalType } from "../values/date.js";
import { EnumMember, EnumRef, listMembers, type Enums } from "../values/enum.js";
import { isPlainObject } from "../values/value.js";
import { isIdentifierName, namedExportsOf, needsDefaultKey } from "./named-exports.js";

/**
 * Writes a string literal with most punctuation as `\u` escapes. Later plugins search code for `process.env.X`,
 * `</script>` and the like, even inside strings.
 */
const quote = (text: string): string =>
  `"${text.replace(/[^\w ,:/=-]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;

/** The first line of all compiled code. No ModCFG text can start with it. */
export const COMPILED_HEADER = "/* Compiled from ModCFG. */\n";

/** Returns the code of an ES module whose default export is `text`. */
export const toTextModule = (text: string): string => `${COMPILED_HEADER}export default ${quote(text)};\n`;

/** Writes a key of an object literal. A plain `__proto__` would set the prototype. */
const writeKey = (key: string): string => (key === "__proto__" ? '["__proto__"]' : quote(key));

/** Writes an object literal from its keys and the code of their values. */
const writeMap = (pairs: [key: string, code: string][]): string =>
  `{ ${pairs.map(([key, code]) => `${writeKey(key)}: ${code}`).join(", ")} }`;

/**
 * Returns the statement that exports the variables `_0`, `_1` and so on under these names, or "" if there are none. No
 * key becomes a variable, so a key can be a reserved word, or a name that the code itself uses.
 */
export function toExportList(names: string[]): string {
  const list = names.map((name, index) => `_${index} as ${isIdentifierName(name) ? name : quote(name)}`);
  return list.length > 0 ? `export { ${list.join(", ")} };\n` : "";
}

/** Marks a call that a bundler may drop if its result is unused, so that importing one key leaves out the others. */
const PURE = "/* @__PURE__ */";

/** The kind of module that a tool can take. */
export interface ModuleSyntax {
  format?: "module" | "commonjs";
  /** Whether to export the keys whose names need quotes, such as `"log-level"`. */
  hasQuotedExports?: boolean;
}

interface CodeOptions extends ModuleSyntax {
  enums: Enums | undefined;
  /** The module from which enum members that are objects are imported, so that `===` holds for them. */
  enumsFrom: string | undefined;
}

/** Returns the code of an ES or CommonJS module that exports `root`, with the imports that its dates and enums need. */
export function toModuleCode(root: unknown, options: CodeOptions): string {
  const { enums, enumsFrom, format = "module" } = options;
  const imports = new Set<string>();
  const members = new Map(listMembers(enums ?? []).map((member) => [member.value, member]));
  const addImport = (names: string, module: string): void => {
    const from = JSON.stringify(module);
    imports.add(
      format === "module"
        ? `import ${names} from ${from};\n`
        : `const ${names.replace("* as ", "")} = require(${from});\n`,
    );
  };
  /** Adds an import of `name` from modcfg, and returns the name. */
  const importFromPackage = (name: string): string => {
    addImport(`{ ${name} }`, "modcfg");
    return name;
  };

  /** Writes an object as an expression. Throws for one that has no form as code, such as a function. */
  function writeObject(value: object): string {
    const member = members.get(value);
    if (member && enumsFrom !== undefined) {
      addImport("* as enums", enumsFrom);
      return `${PURE} (() => enums[${quote(member.enumName)}][${quote(member.name)}])()`;
    }
    const type = temporalType(value);
    if (type) return `${PURE} ${importFromPackage("Temporal")}.${type}.from(${quote(exactIso(value))})`;
    if (value instanceof EnumRef) {
      return `${PURE} new ${importFromPackage("EnumRef")}(${[value.name, value.enumName].map(write)})`;
    }
    if (value instanceof EnumMember) {
      return `${PURE} new ${importFromPackage("EnumMember")}(${[value.enumName, value.name, value.value].map(write)})`;
    }
    if (Array.isArray(value)) return `[${value.map(write).join(", ")}]`;
    if (!isPlainObject(value)) return refuseEnumValue();
    return writeMap(Object.entries(value).map(([key, each]) => [key, write(each)]));
  }

  function write(value: unknown): string {
    if (Object(value) === value || typeof value === "symbol") return writeObject(value as object);
    if (typeof value === "string") return quote(value);
    return typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(value);
  }

  /** Writes the exports of an ES module. The default export holds the same objects as the named ones. */
  function writeModuleExports(): string {
    const named = namedExportsOf(root, options);
    if (named.length === 0) return `export default ${write(root)};\n`;
    const variables = new Map(named.map(([name], index) => [name, `_${index}`]));
    const whole = writeMap(
      Object.entries(root as object).map(([key, each]) => [key, variables.get(key) ?? write(each)]),
    );
    const definitions = named.map(([name, value]) => `const ${variables.get(name)} = ${write(value)};\n`);
    return `${definitions.join("")}${toExportList([...variables.keys()])}export default ${whole};\n`;
  }

  function writeCommonJsExports(): string {
    const defaultKey = 'Object.defineProperty(module.exports, "default", { value: module.exports });\n';
    return `module.exports = ${write(root)};\n${needsDefaultKey(root) ? defaultKey : ""}`;
  }

  const code = format === "module" ? writeModuleExports() : writeCommonJsExports();
  return `${COMPILED_HEADER}${[...imports].join("")}${code}`;
}

/** Throws the error for an enum member whose value cannot be written as code. */
function refuseEnumValue(): never {
  const reason = 'an enum member\'s value cannot be written as code; name its module in the "enumsFrom" option';
  throw new ModCFGError("bad-value", reason);
}
