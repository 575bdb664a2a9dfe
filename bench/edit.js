import { dumps, parseDocument, toObject, loads } from "modcfg";
import plugin from "modcfg/prettier";
import assert from "node:assert/strict";
import { formatWithCursor } from "prettier";
import * as yaml from "yaml";
import { race, table } from "./measure.js";
import { SHAPES } from "./shapes.js";

/** Each gives the steps of one edit, for us and for `yaml`. */
const EDITS = {
  "set a value": (key, n) => [(d) => d.set([key, "replicas"], n), (d) => d.setIn([key, "replicas"], n)],
  "add a key": (key, n) => [(d) => d.set([key, `new${n}`], n), (d) => d.setIn([key, `new${n}`], n)],
  "append an item": (key, n) => [(d) => d.append([key, "ports"], n), (d) => d.addIn([key, "ports"], n)],
};

function edited(parse, text, edits) {
  const document = parse(text);
  for (const change of edits) change(document);
  return String(document);
}

export async function edit() {
  const row = table("Parse 84 KB, make 1,000 edits, and print", [
    "Edit",
    "Ours, ms",
    "over yaml",
    "Ours at ten times both",
  ]);
  for (const [name, make] of Object.entries(EDITS)) {
    const [small, large] = [1, 10].map((scale) => {
      const data = SHAPES.services.make(84e3 * scale);
      const keys = Object.keys(data);
      const edits = Array.from({ length: 1000 * scale }, (_, n) => make(keys[(n * 7) % keys.length], n));
      const [ourText, theirText] = [dumps(data), yaml.stringify(data)];
      return {
        ours: () =>
          edited(
            parseDocument,
            ourText,
            edits.map(([ours]) => ours),
          ),
        theirs: () =>
          edited(
            yaml.parseDocument,
            theirText,
            edits.map(([, theirs]) => theirs),
          ),
      };
    });
    assert.deepEqual(toObject(loads(small.ours())), yaml.parse(small.theirs()));
    const times = await race({ ...small, large: large.ours }, 5);
    row(name, times.ours, times.ours / times.theirs, times.large / times.ours);
  }
}

export async function cursor() {
  const row = table("formatWithCursor on 1,000 lines", ["Ours, ms", "over YAML"]);
  const text = Array.from({ length: 1000 }, (_, n) => `key${n}:     'value ${n}'\n`).join("");
  const work = (parser) => () => formatWithCursor(text, { parser, plugins: [plugin], cursorOffset: text.length >> 1 });
  assert.deepEqual((await work("modcfg")()).cursorOffset, (await work("yaml")()).cursorOffset);
  const times = await race({ ours: work("modcfg"), theirs: work("yaml") });
  row(times.ours, times.ours / times.theirs);
}
