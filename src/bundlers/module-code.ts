// Writes a value as the code of a module.
import { ModCFGError } from "../errors.js";
import { exactIso, temporalType } from "../values/date.js";
import { EnumMember, EnumRef, listMembers, type Enums } from "../values/enum.js";
import { isPlainObject } from "../values/value.js";

// Later plugins search code for `process.env.X`, `</script>` and the like, also inside its strings.
const quote = (text: string): string =>
  `"${text.replace(/[^\w ,:/=-]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;

/** How the code starts, and no ModCFG text can. */
export const COMPILED_HEADER = "/* Compiled from ModCFG. */\n";

export const toTextModule = (text: string): string => `${COMPILED_HEADER}export default ${quote(text)};\n`;

export type ModuleFormat = "module" | "commonjs";

interface CodeOptions {
  enums: Enums | undefined;
  /** A member that is an object is taken from this module, so that `===` holds for it. */
  enumsFrom: string | undefined;
  format: ModuleFormat;
}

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
  const importFromPackage = (name: string): string => {
    addImport(`{ ${name} }`, "modcfg");
    return name;
  };

  function writeObject(value: object): string {
    const member = members.get(value);
    if (member && enumsFrom !== undefined) {
      addImport("* as enums", enumsFrom);
      return `enums[${quote(member.enumName)}][${quote(member.name)}]`;
    }
    const type = temporalType(value);
    if (type) return `${importFromPackage("Temporal")}.${type}.from(${quote(exactIso(value))})`;
    if (value instanceof EnumRef)
      return `new ${importFromPackage("EnumRef")}(${[value.name, value.enumName].map(write)})`;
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

function refuseEnumValue(): never {
  const reason = 'an enum member\'s value cannot be written as code; name its module in the "enumsFrom" option';
  throw new ModCFGError("bad-value", reason);
}
