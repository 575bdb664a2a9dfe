// The views beside the editor: the loaded value, the syntax tree and the formatted text.
import { ModCFGError } from "../../src/errors.js";
import { loadObject } from "../../src/load/load-object.js";
import { loads } from "../../src/load/loads.js";
import { escapeInvisible } from "../../src/text/characters.js";
import type { Analysis } from "../../src/tools/check/analysis.js";
import { temporalType } from "../../src/values/date.js";
import { EnumRef } from "../../src/values/enum.js";
import { Module } from "../../src/values/module.js";
import { element } from "./dom.js";
import { formatText } from "./format.js";
import { describeTree, paint } from "./paint.js";

const quote = (text: string): string => escapeInvisible(JSON.stringify(text));

/** Returns a loaded value as highlighted JavaScript. `margin` is that of the line on which it starts. */
function spell(value: unknown, margin = ""): HTMLElement {
  if (typeof value === "string") return element("span", "string", quote(value));
  if (typeof value === "bigint") return element("span", "number", `${value}n`);
  if (typeof value !== "object" || value === null) {
    return element("span", "constant", Object.is(value, -0) ? "-0" : String(value));
  }
  const instance = (name: string, ...parts: (Node | string)[]): HTMLElement =>
    element("span", "", element("span", "keyword", name), "(", ...parts, ")");
  if (value instanceof Module) return instance("Module", spell(value.name), ", ", spell(value.contents, margin));
  if (value instanceof EnumRef) return instance("EnumRef", element("span", "constant", String(value)));
  const dateType = temporalType(value);
  if (dateType) return instance(`Temporal.${dateType}`, element("span", "constant", String(value)));

  const isList = Array.isArray(value);
  const entries = Object.entries(value);
  const isFlat = entries.length === 0 || (isList && entries.length <= 4 && value.every(isShort));
  const spelt = element("span", "", isList ? "[" : "{");
  for (const [index, [key, each]] of entries.entries()) {
    spelt.append(isFlat ? (index > 0 ? ", " : "") : `\n${margin}  `);
    if (!isList) spelt.append(element("span", "property", /^[a-z_$][\w$]*$/i.test(key) ? key : quote(key)), ": ");
    spelt.append(spell(each, `${margin}  `), isFlat ? "" : ",");
  }
  spelt.append(isFlat ? "" : `\n${margin}`, isList ? "]" : "}");
  return spelt;
}

const isShort = (value: unknown): boolean => typeof value !== "object" && String(value).length <= 12;

/** Returns the value of a valid text, below the call that returns it. */
function showValue(text: string): HTMLElement[] {
  const showCall = (load: typeof loadObject | typeof loads, name: string): HTMLElement => {
    const call = element("span", "comment", `// ${name}(text, { keepEnumRefs: true })\n`);
    return element("pre", "", call, spell(load(text, { keepEnumRefs: true })));
  };
  try {
    return [showCall(loadObject, "loadObject")];
  } catch (error) {
    if (!(error instanceof ModCFGError)) throw error;
    const note = `loadObject throws at ${error.line}:${error.column}: ${error.reason}. This is what loads returns.`;
    return [element("p", "note", note), showCall(loads, "loads")];
  }
}

/** Returns the contents of the view with this name. */
export async function showResult(view: string, { text, isValid }: Analysis): Promise<HTMLElement[]> {
  if (view === "tree") return [element("pre", "", describeTree(text))];
  if (!isValid) return [element("p", "note", "Correct the errors to see this. Press Fix, or choose a quick fix.")];
  return view === "value" ? showValue(text) : [paint(await formatText(text))];
}
