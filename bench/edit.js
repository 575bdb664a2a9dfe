import assert from "node:assert/strict";
import { formatWithCursor } from "prettier";
import * as yaml from "yaml";
import { againstCell, againstColumn, current, forEachBuild } from "./builds.js";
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
  const { dumps, loads, toObject } = current.modcfg;
  const row = table("Parse 84 KB, make 1,000 edits, and print", [
    "Edit",
    "Ours, ms",
    "over yaml",
    "Ours at ten times both",
    ...againstColumn(),
  ]);
  for (const [name, make] of Object.entries(EDITS)) {
    const [small, large] = [1, 10].map((scale) => {
      const data = SHAPES.services.make(84e3 * scale);
      const keys = Object.keys(data);
      const edits = Array.from({ length: 1000 * scale }, (_, n) => make(keys[(n * 7) % keys.length], n));
      const [ourText, theirText] = [dumps(data), yaml.stringify(data)];
      return {
        ours: (build) =>
          edited(
            build.modcfg.parseDocument,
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
    const works = await forEachBuild((build) => {
      assert.deepEqual(toObject(loads(small.ours(build))), yaml.parse(small.theirs()));
      return { "84 KB": () => small.ours(build), "840 KB": () => large.ours(build) };
    });
    const times = await race({ ...works, theirs: small.theirs }, 5);
    const ours = times["84 KB"];
    row(name, ours, ours / times.theirs, times["840 KB"] / ours, ...againstCell(times));
  }
}

export async function cursor() {
  const row = table("formatWithCursor on 1,000 lines", ["Ours, ms", "over YAML", ...againstColumn()]);
  const text = Array.from({ length: 1000 }, (_, n) => `key${n}:     'value ${n}'\n`).join("");
  const work =
    (parser, { plugin }) =>
    () =>
      formatWithCursor(text, { parser, plugins: [plugin], cursorOffset: text.length >> 1 });
  const theirs = work("yaml", current);
  const works = await forEachBuild(async (build) => {
    const ours = work("modcfg", build);
    assert.deepEqual((await ours()).cursorOffset, (await theirs()).cursorOffset);
    return { ours };
  });
  const times = await race({ ...works, theirs });
  row(times.ours, times.ours / times.theirs, ...againstCell(times));
}
