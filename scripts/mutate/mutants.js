// Finds a file's mutants, and rewrites it so that each can be switched on at run time.
import { dirname, relative } from "node:path";
import { parseAst } from "vite";

const OTHER_OPERATOR = { "<": "<=", "<=": "<", ">": ">=", ">=": ">", "+": "-", "-": "+" };
const NEUTRAL = { "&&": "true", "||": "false", "??": "undefined" };

const isText = (node) => node.type === "TemplateLiteral" || typeof node.value === "string";

/** Each change of a node: its words, and the text to put before and after it. `ID` stands for the mutant's number. */
function* changesOf(node) {
  const always = (target, value) => ({ target, words: value, before: `(isMutated(ID) ? ${value} : (`, after: "))" });
  if (node.type === "IfStatement" || node.type === "ConditionalExpression") {
    yield* [always(node.test, "true"), always(node.test, "false")];
  } else if (node.type === "LogicalExpression") {
    const operands = node.operator === "??" ? [node.left] : [node.left, node.right];
    for (const operand of operands.filter(({ operator }) => operator !== node.operator)) {
      yield always(operand, NEUTRAL[node.operator]);
    }
  } else if (node.type === "BinaryExpression" && node.operator in OTHER_OPERATOR) {
    if (isText(node.left) || isText(node.right)) return;
    const [old, other] = [node.operator, OTHER_OPERATOR[node.operator]];
    const before = `((a, b) => (isMutated(ID) ? a ${other} b : a ${old} b))(`;
    yield { target: node, words: `with ${other}`, before, after: ")", operator: node };
  } else if (node.type === "ExpressionStatement" && node.expression.callee?.type !== "Super") {
    yield { target: node, words: "nothing", before: "{ if (!isMutated(ID)) ", after: "}" };
  }
}

/** Code outside functions has run before a mutant is switched on, so it has none. */
function* nodesInFunctions(node, isInside = false) {
  if (isInside && node.type) yield node;
  for (const child of Object.values(node)) {
    if (typeof child === "object" && child) yield* nodesInFunctions(child, isInside || /Function/.test(node.type));
  }
}

export function mutantsOf(file, text) {
  const seen = new Map();
  const nodes = [...nodesInFunctions(parseAst(text, { lang: "ts" }))];
  return nodes.flatMap((node) =>
    [...changesOf(node)].map(({ target: { start, end }, words, before, after, operator }) => {
      const change = `${text.slice(start, end).replace(/\s+/g, " ").slice(0, 100)} → ${words}`;
      seen.set(change, (seen.get(change) ?? 0) + 1);
      // Its name outlasts edits elsewhere in the file.
      const name = `${file} ${change} ${seen.get(change)}`;
      const comma = operator && text.indexOf(operator.operator, operator.left.end);
      const line = text.slice(0, start).split("\n").length;
      return { file, line, change, name, start, end, before, after, comma, length: operator?.operator.length };
    }),
  );
}

export function instrument(file, text, mutants) {
  // Outer ones open first and close last. Of two around one node, the one that keeps its operator is the outer.
  const nested = mutants.toSorted((a, b) => a.start - b.start || b.end - a.end || (a.comma ?? 0) - (b.comma ?? 0));
  const edits = [
    ...nested.toReversed().map(({ end, after }) => [end, 0, after]),
    ...nested.map(({ id, start, before }) => [start, 0, before.replace("ID", id)]),
    ...nested.filter(({ comma }) => comma).map(({ comma, length }) => [comma, length, ","]),
  ];
  let result = "";
  let done = 0;
  for (const [at, length, inserted] of edits.toSorted(([a], [b]) => a - b)) {
    result += text.slice(done, at) + inserted;
    done = at + length;
  }
  return `${result}${text.slice(done)}\nimport { isMutated } from "${relative(dirname(file), "scripts/mutate/switch.js")}";\n`;
}
