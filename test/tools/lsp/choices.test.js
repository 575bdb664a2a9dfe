// How the server spells a schema's choices. `loads` refuses a reference, so it writes none unasked.
import { join } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { defineEnum, loadAs } from "../../../src/index.js";
import { toJsonSchema } from "../../../src/schema/json/write.js";
import { Shape } from "../../../src/schema/shape/shape.js";
import { codeActions } from "../../../src/tools/lsp/code-action.js";
import { editorFor } from "../../support/completions.js";
import { folderWith } from "../../support/process.js";

const SCHEMA = {
  properties: {
    on: { enum: ["push", "true", "1.10"] },
    level: { enum: ["H"], "x-enumMembers": { high: "H" } },
    rank: { enum: [0, 1], "x-enumMembers": { first: 0, second: 1 } },
    job: { type: "object", required: ["shell"], properties: { shell: { enum: ["bash", "sh"], default: "sh" } } },
  },
};
const { ask, complete, edited, faultsOf } = editorFor(
  join(folderWith({ "app.json": JSON.stringify(SCHEMA) }), "app.json"),
);

test.each([
  ["on: push‸", ["on: push", 'on: "true"', 'on: "1.10"']],
  ["on:pu‸", ["on: push", 'on: "true"', 'on: "1.10"']],
  ["on: 'pu‸", ["on: 'push'", "on: 'true'", "on: '1.10'"]],
  ["on: :pu‸", ["on: :push", "on: :true", 'on: "1.10"']],
  ["level: ‸", ["level: H"]],
  ["level: :‸", ["level: :high"]],
  ["rank: ‸", ["rank: :first", "rank: :second"]],
  ["‸", ["on: push", "level: H", "rank: :first", "job:\n    shell: sh"]],
])("completes %j as %j", (marked, texts) => {
  expect(Object.values(complete(marked))).toEqual(texts);
});

test("a missing key is added with a string", () => {
  const [{ arguments: edits }] = ask(codeActions, "j‸ob:\n  a: 1\n");
  expect(edited("job:\n  a: 1\n", Object.values(edits[0].changes)[0])).toBe("job:\n  a: 1\n  shell: sh\n");
});

test("a message lists references only for a reference", () => {
  expect(faultsOf("job: { shell: 1 }")).toEqual(["job.shell: this must be bash or sh"]);
  expect(faultsOf("job: { shell: :fish }")).toEqual(["job.shell: this must be :bash or :sh"]);
});

test("a schema that takes only members of an enum gets references, which the program reads", () => {
  const Mode = defineEnum("Mode", { production: "prod" });
  const shape = Shape.of({ type: "object", properties: { mode: { enum: [Mode.production] } } });
  const json = JSON.stringify(toJsonSchema(shape, { mayShow: () => true }));
  const editor = editorFor(join(folderWith({ "app.json": json }), "app.json"));
  const [text] = Object.values(editor.complete("mode: pro‸"));
  expect([text, editor.faultsOf(text)]).toEqual(["mode: :production", []]);
  expect(loadAs(z.object({ mode: z.enum(Mode) }), text, { enums: [Mode] }).mode).toBe(Mode.production);
});
