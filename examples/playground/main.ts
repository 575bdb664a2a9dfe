import { EnumRef, Module, diagnose, loads } from "modcfg";
import plugin from "modcfg/prettier";
import { format } from "prettier/standalone";
import example from "../app.mcfg?raw";
import { describeTree, element, paint } from "./paint.js";

const MAX_LISTED = 50;

const byId = (id: string): HTMLElement => document.getElementById(id)!;
const source = byId("source") as HTMLTextAreaElement;
const formatButton = byId("format") as HTMLButtonElement;
const formatted = (text: string): Promise<string> => format(text, { parser: "modcfg", plugins: [plugin] });

/** A loaded value as JavaScript would spell it. */
function spell(value: unknown, margin = ""): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) {
    return typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(value);
  }
  if (value instanceof Module) return `Module(${spell(value.name)}, ${spell(value.contents, margin)})`;
  if (value instanceof EnumRef) return `EnumRef(${value})`;
  if (Symbol.toStringTag in value) return `${String(value[Symbol.toStringTag])}(${String(value)})`;
  const isList = Array.isArray(value);
  const entries = Object.entries(value).map(
    ([key, each]) => `${margin}  ${isList ? "" : `${spell(key)}: `}${spell(each, `${margin}  `)},\n`,
  );
  const inside = entries.length > 0 ? `\n${entries.join("")}${margin}` : "";
  return isList ? `[${inside}]` : `{${inside}}`;
}

async function resultFor(text: string, isValid: boolean): Promise<Node | string> {
  const view = document.querySelector<HTMLInputElement>("[name=view]:checked")!.value;
  if (view === "tree") return describeTree(text);
  if (!isValid) return element("span", "Mend the problems to see this.", "note");
  if (view === "value") return spell(loads(text, { keepEnumRefs: true }));
  return formatted(text).then(paint, (error: Error) => element("span", error.message, "note"));
}

function listProblem({ line, column, offset, reason, hint }: ReturnType<typeof diagnose>[number]): HTMLElement {
  const button = element("button", "");
  button.append(element("b", `${line}:${column}`), ` ${reason}`, element("small", hint ?? ""));
  button.addEventListener("click", () => {
    source.focus();
    source.setSelectionRange(offset, offset);
  });
  const item = element("li", "");
  item.append(button);
  return item;
}

let latest = 0;

async function update(): Promise<void> {
  const text = source.value;
  const problems = diagnose(text);
  // The space gives an empty last line its height.
  byId("painted").replaceChildren(
    paint(
      text,
      problems.map(({ offset }) => offset),
    ),
    " ",
  );
  byId("problems").replaceChildren(...problems.slice(0, MAX_LISTED).map(listProblem));
  byId("status").textContent = `${problems.length || "No"} problem${problems.length === 1 ? "" : "s"}`;
  byId("status").classList.toggle("bad", problems.length > 0);
  formatButton.disabled = problems.length > 0;
  source.scrollTo(0, 0); // the box around it scrolls, so that the painted copy stays under it

  const turn = ++latest;
  const result = await resultFor(text, problems.length === 0);
  if (turn === latest) byId("result").replaceChildren(result);
}

formatButton.addEventListener("click", async () => {
  const text = await formatted(source.value).catch(() => source.value);
  source.select();
  document.execCommand("insertText", false, text); // which, unlike setting the value, can be undone
});
document.addEventListener("input", update);
source.value = example;
await update();
