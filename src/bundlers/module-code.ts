// Writes a value as the code of a module.
import { ModCFGError } from "../errors.js";
import { exactIso, temporalType } from "../values/date.js";
import { EnumMember, EnumRef, listMembers, type Enums } from "../values/enum.js";
import { isPlainObject } from "../values/value.js";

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

export type ModuleFormat = "module" | "commonjs";

interface CodeOptions {
  enums: Enums | undefined;
  /** The module from which enum members that are objects are imported, so that `===` holds for them. */
  enumsFrom: string | undefined;
  format: ModuleFormat;
}

/** Returns the code of an ES or CommonJS module that exports `root`, with the imports that its dates and enums need. */
export function toModuleCode(root: unknown, { enums, enumsFrom, format }: CodeOptions): string {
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
      return `enums[${quote(member.enumName)}][${quote(member.name)}]`;
    }
    const type = temporalType(value);
    if (type) return `${importFromPackage("Temporal")}.${type}.from(${quote(exactIso(value))})`;
    if (value instanceof EnumRef) {
      return `new ${importFromPackage("EnumRef")}(${[value.name, value.enumName].map(write)})`;
    }
    if (value instanceof EnumMember) {
      return `new ${importFromPackage("EnumMember")}(${[value.enumName, value.name, value.value].map(write)})`;
    }
    if (Array.isArray(value)) return `[${value.map(write).join(", ")}]`;
    if (!isPlainObject(value)) return refuseEnumValue();
    const writeKey = (key: string): string => (key === "__proto__" ? '["__proto__"]' : quote(key));
    return `{ ${Object.entries(value)
      .map(([key, each]) => `${writeKey(key)}: ${write(each)}`)
      .join(", ")} }`;
  }

  function write(value: unknown): string {
    if (Object(value) === value || typeof value === "symbol") return writeObject(value as object);
    if (typeof value === "string") return quote(value);
    return typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(value);
  }

  const code = write(root);
  return `${COMPILED_HEADER}${[...imports].join("")}${format === "module" ? "export default" : "module.exports ="} ${code};\n`;
}

/** Throws the error for an enum member whose value cannot be written as code. */
function refuseEnumValue(): never {
  const reason = 'an enum member\'s value cannot be written as code; name its module in the "enumsFrom" option';
  throw new ModCFGError("bad-value", reason);
}
