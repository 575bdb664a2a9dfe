// Generated YAML, as people type it and as the `yaml` library writes it.
import fc from "fast-check";
import { Document, visit } from "yaml";

const PIECES = [
  ...`abt1'"\\#:,-=[]{}|>~*&!/. é😀`,
  [" ", " ", "\n", "\n", "\t", "\n  ", "\n\n", "\x1b", "\u00a0"],
  [": ", " #", "- ", '"""', "''", "\\n", "\\d", "C:\\"],
  ["word", "two words", "${{ x }}", "true", "Null", "0755", "1.10", "2021-04-19", "module", "KEY=", "http://a.b/#c"],
].flat();

const texts = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));
const keys = fc.oneof(fc.constantFrom("a", "name", "runs-on", "a.b/c"), fc.constantFrom("b", "x y"), texts);

const { container } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, texts, texts, fc.constantFrom(null, true, 80, 0.5, ""), tie("container")),
  container: fc.oneof(
    fc.array(tie("value"), { minLength: 1, maxLength: 3 }),
    fc.array(fc.tuple(keys, tie("value")), { minLength: 1, maxLength: 3 }).map(Object.fromEntries),
  ),
}));

const STYLES = ["PLAIN", "PLAIN", "PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_LITERAL", "BLOCK_FOLDED"];

const layouts = fc.record({
  indent: fc.constantFrom(2, 4),
  indentSeq: fc.boolean(),
  nullStr: fc.constantFrom("", "~", "null"),
  lineWidth: fc.constantFrom(0, 0, 20),
  minContentWidth: fc.constant(0),
  directives: fc.boolean(),
});

const written = fc.tuple(container, layouts, fc.infiniteStream(fc.nat(69))).map(([value, layout, choices]) => {
  const document = new Document(value);
  visit(document, (role, node) => {
    const choice = choices.next().value;
    if (role !== "key" && typeof node.value === "string") node.type = STYLES[choice % STYLES.length];
    if (node.items && choice < 10) node.flow = true;
    if (role !== "key" && !node.key && choice % 10 === 0) node.comment = ` c${choice}`;
  });
  return document.toString(layout);
});

// The library quotes whatever is in doubt, and people do not.
const HEADS = ["a: ", "my-key: ", "- ", "- a: ", "a:\n  ", "a:\n- ", "a: [x, ", "a: |\n  ", "a: >-\n  ", ""];
const typed = fc
  .tuple(fc.constantFrom(...HEADS), texts)
  .map(
    ([head, text]) =>
      `${head}${text}${head.includes("[") ? "]" : head ? "" : ": 1"}\n${head.startsWith("-") ? "- " : "z: "}x y\n`,
  );

export const yamlTexts = fc.oneof(written, typed);
