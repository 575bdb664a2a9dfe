// Formatting, converting and unrelated edits never change a comment's owner, and edits keep a text formatted.
import fc from "fast-check";
import { expect, test } from "vitest";
import { DocumentView } from "../../src/edit/view.js";
import { parseDocument } from "../../src/index.js";
import { documents, objectItems } from "../support/documents.js";
import { applyGenerated, commentsOf, edits, pathsOf } from "../support/edits.js";
import { format } from "../support/format.js";
import { through } from "../support/formats.js";
import { runs } from "../support/values.js";

/** For each comment, the path of the innermost entry that `delete` would remove it with. */
function ownersIn(text) {
  const view = new DocumentView(text, { keepEnumRefs: true });
  const owners = {};
  for (const path of pathsOf(view.object).slice(1)) {
    const node = view.entryAt(path);
    const { start } = view.owners.above(node)[0] ?? node;
    for (const name of commentsOf(text.slice(start, view.owners.entryOf(node).end))) owners[name] = path;
  }
  return owners;
}

const texts = documents({ items: objectItems }).map(({ text }) => text);

test("formatting changes no comment's owner", async () => {
  const options = fc.record({ tabWidth: fc.constantFrom(4, 2, 8), printWidth: fc.constantFrom(80, 20) });
  const law = async (text, chosen) => {
    const formatted = await format(text, chosen);
    expect(ownersIn(formatted), JSON.stringify([text, formatted])).toEqual(ownersIn(text));
  };
  await fc.assert(fc.asyncProperty(texts, options, law), runs(100));
});

test("converting to YAML and back leaves each comment with its owner", () => {
  const blocks = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.constantFrom("1", "{}", "[]", "null"), tie("block")),
    block: fc.record({
      isList: fc.boolean(),
      entries: fc.array(fc.tuple(tie("value"), fc.boolean(), fc.boolean(), fc.boolean()), {
        minLength: 1,
        maxLength: 3,
      }),
    }),
  })).block;
  const law = (block) => {
    let count = 0;
    const comment = (has, before, after) => (has ? `${before}# c${++count}${after}` : "");
    // Such a text is YAML and ModCFG at once.
    const write = ({ isList, entries }, margin) =>
      entries
        .map(([value, above, beside, under], index) => {
          const head = `${comment(above, margin, "\n")}${margin}${isList ? "-" : `k${index}:`}`;
          const line = `${head}${value.entries ? "" : ` ${value}`}${comment(beside, " ", "")}\n`;
          return line + (value.entries ? write(value, `${margin}  `) : "") + comment(under, `${margin}  `, "\n");
        })
        .join("");
    const text = write(block, "");
    expect(ownersIn(through("yaml", "mcfg", text)), JSON.stringify([text, through("yaml", "mcfg", text)])).toEqual(
      ownersIn(text),
    );
    // The YAML that is written has no line for a bullet alone.
    if (/-( # c\d+)?\n/.test(text)) return;
    expect(ownersIn(through("yaml", "mcfg", through("mcfg", "yaml", text))), JSON.stringify(text)).toEqual(
      ownersIn(text),
    );
  };
  fc.assert(fc.property(blocks, law), runs(100));
});

test("an edit changes the owner of no comment outside its entry", () => {
  const inPlace = edits.filter(({ kind }) => ["set", "add", "delete", "above", "inline"].includes(kind));
  const law = (text, edit) => {
    const document = parseDocument(text);
    const path = applyGenerated(document, edit);
    if (!path) return;
    const target = edit.kind === "add" ? path.with(-1, edit.key) : path;
    const depth = path.length - 1;
    const isUnder = (owner, prefix) => prefix.every((step, index) => owner[index] === step);
    const after = ownersIn(document.toString());
    for (const [name, owner] of Object.entries(ownersIn(text))) {
      if (isUnder(owner, target)) continue;
      const movesUp =
        edit.kind === "delete" &&
        isUnder(owner, path.slice(0, -1)) &&
        typeof path[depth] === "number" &&
        owner[depth] > path[depth];
      const story = JSON.stringify([text, edit.kind, path, name, document.toString()]);
      expect(after[name], story).toEqual(movesUp ? owner.with(depth, owner[depth] - 1) : owner);
    }
  };
  fc.assert(fc.property(texts, inPlace, law), runs(150));
});

test("99 in 100 edits leave a formatted text formatted", async () => {
  const samples = fc.sample(fc.tuple(texts, edits), runs(200));
  const failures = [];
  for (const [text, edit] of samples) {
    const formatted = await format(text);
    const document = parseDocument(formatted);
    const path = applyGenerated(document, edit);
    const edited = document.toString();
    if (edited !== formatted && (await format(edited)) !== edited) {
      failures.push([edit.kind, path, formatted, edited, await format(edited)]);
    }
  }
  expect(failures.length, JSON.stringify(failures[0])).toBeLessThanOrEqual(samples.length / 100);
});
