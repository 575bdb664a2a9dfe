// What a save writes for values that are filled in, converted, or come from outside the file.
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { argv, dir, env, file, values } from "../../src/config/index.js";
import { thrownBy } from "../support/cases.js";
import { filesWith, writableConfig } from "../support/settings.js";

const db = z.object({
  password: z.string().optional(),
  user: z.string().optional(),
  port: z.number().optional(),
  wait: z
    .number()
    .transform((seconds) => seconds * 1000)
    .optional(),
  since: z.date().optional(),
  tags: z.array(z.string()).optional(),
});
const schema = z.object({
  a: db.optional(),
  b: db.optional(),
  list: z.array(db).optional(),
  numbers: z.array(z.number()).optional(),
  grid: z.array(z.array(z.number())).optional(),
  map: z.record(z.string(), z.number()).optional(),
});
const params = [values({ p: "hunter2", n: 5, m: { user: "u" }, l: [1, 2], d: new Date(0), x: { tags: ["t"] } })];
const variables = (all) => ({ above: [env("A_", all)] });
const lower = (name, text) => ({ below: [file(filesWith({ [name]: text })(name))] });

/** The JSON file's value after the change. */
function saved(before, change, options) {
  const { config, text } = writableConfig(JSON.stringify(before), { name: "a.json", schema, params, ...options });
  change(config);
  return JSON.parse(text());
}

/** Why the change is refused. The file must stay as it is. */
function refusal(before, change, options) {
  let error;
  expect(saved(before, (config) => (error = thrownBy(() => change(config))), options)).toEqual(before);
  return error.message;
}

const set = (path, value) => (config) => config.set(path, value);
const update = (change) => (config) => config.update((draft) => void change(draft));
const spread = update((draft) => (draft.b = { ...draft.a }));
const move = update((draft) => (draft.b = draft.a));

describe.each([
  ["A_A_PASSWORD", variables({ A_A_PASSWORD: "hunter2" })],
  ["--a.password", { above: [argv(["--a.password", "hunter2"])] }],
])("a password from %s is never written", (origin, options) => {
  test.each([
    ["in a spread", spread],
    ["in a moved section", move],
    ["in a copy that set gets", (config) => config.set("b", { ...config.value.a })],
    ["in a live section", (config) => (config.live.b = config.live.a)],
    ["in a new item", (config) => config.live.list.push({ ...config.value.a })],
  ])("%s", (_, change) => {
    expect(refusal({ list: [] }, change, { ...options, secrets: ["a.password"] })).toContain(
      `password: this value comes from ${origin}, so it cannot be saved`,
    );
  });
});

test.each([
  ["a filled-in text keeps its placeholder", { password: "${p}" }, spread, { password: "${p}" }],
  ["a converted number is written as it was", { wait: 5 }, spread, { wait: 5 }],
  ["a filled-in number may be chance", { port: "${n}" }, spread, { port: 5 }],
  ["unless it has moved", { port: "${n}" }, move, { port: "${n}" }],
  ["or is a secret", { port: "${n}" }, spread, { port: "${n}" }, { secrets: ["a.port"] }],
  ["a date keeps its placeholder", { since: "${d}" }, move, { since: "${d}" }],
  ["a list's items keep theirs", { tags: ["x", "${p}"] }, move, { tags: ["x", "${p}"] }],
  ["an empty list is copied", { tags: [] }, move, { tags: [] }],
  ["the same text under another key is new", { password: "${p}" }, set("b", { user: "hunter2" }), { user: "hunter2" }],
  ["another text under the same key is new", { password: "${p}" }, set("b", { password: "x" }), { password: "x" }],
  ["a variable that is no secret may be chance", {}, spread, { port: 1 }, variables({ A_A_PORT: "1" })],
])("copying a section: %s", (_, a, change, b, options) => {
  expect(saved({ a }, change, options)).toEqual({ a, b });
});

test.each(["a/password", "a/password.txt"])("a password from the file %s of a folder is never copied", (name) => {
  const options = { above: [dir(filesWith({ [name]: "hunter2" })())], secrets: ["a.password"] };
  expect(refusal({}, spread, options)).toMatch(/b.password: this value comes from .*password.*, so it cannot be saved/);
});

test("a plain value does not hide an equal secret", () => {
  const before = { a: { password: "hunter2" }, b: { password: "${p}" } };
  expect(
    saved(
      before,
      update((draft) => (draft.list = [draft.b])),
    ).list,
  ).toEqual([{ password: "${p}" }]);
});

test("from a file without types, a value is copied with its type, and a placeholder as it is", () => {
  const options = lower("low.ini", "[a]\nport = 1\npassword = ${p}\n");
  expect(saved({}, move, options)).toEqual({ b: { port: 1, password: "${p}" } });
});

const withDefault = (shape) => ({ schema: z.object(shape) });
const record = withDefault({ map: z.record(z.string(), z.number()).default({ x: 1 }) });
const section = withDefault({ a: db.default({ user: "u" }) });
const [first, second] = [
  { user: "a", password: "${p}" },
  { user: "b", wait: 2 },
];

test.each([
  [
    "a list in an item of a default",
    {},
    set("list[0].tags[1]", "x"),
    { list: [{ tags: ["t", "x"] }] },
    withDefault({ list: z.array(db).default([{ tags: ["t"] }]) }),
  ],
  [
    "a converted default as it was given",
    {},
    set("list[1]", {}),
    { list: [{ wait: 2 }, {}] },
    withDefault({ list: z.array(db).prefault([{ wait: 2 }]) }),
  ],
  [
    "an item of a list that the schema made",
    {},
    set("l[1]", 2),
    { l: [1, 2] },
    withDefault({
      l: z
        .array(z.number())
        .optional()
        .transform((l) => l ?? [1]),
    }),
  ],
  ["a key of a converted record's default", {}, update(({ map }) => (map.y = 2)), { map: { x: 1, y: 2 } }, record],
  ["a key of a record that the file has", { map: { z: 3 } }, set("map.y", 2), { map: { z: 3, y: 2 } }, record],
  [
    "a key of a lower section's new record",
    {},
    set("a.port", 2),
    { a: { port: 2 } },
    { below: [values({ a: { user: "u" } })] },
  ],
  ["a scalar in place of a map", { a: { b: 1 } }, set([], { a: 1 }), { a: 1 }, { schema: undefined }],
  ["a scalar in place of a list", { a: [1] }, set([], { a: 1 }), { a: 1 }, { schema: undefined }],
  [
    "a map in place of text with ${, without parameters",
    { a: "${x}" },
    set("a.b", 1),
    { a: { b: 1 } },
    { schema: undefined, params: undefined },
  ],
  [
    "a list that is given as text",
    { l: "a,b" },
    set("l", ["b"]),
    { l: ["b"] },
    withDefault({ l: z.preprocess((l) => (typeof l === "string" ? l.split(",") : l), z.array(z.string())) }),
  ],
  [
    "a plain value that equals a filled-in one",
    { a: { user: "${p}" }, b: { user: "x" } },
    update(({ b }) => (b.user = "hunter2")),
    { a: { user: "${p}" }, b: { user: "hunter2" } },
  ],
  [
    "a new item beside a default's",
    {},
    update(({ list }) => list.push({ user: "n" })),
    { list: [{ user: "d" }, { user: "n" }] },
    withDefault({ list: z.array(db).default([{ user: "d" }]) }),
  ],
  [
    "a new item with a secret",
    { list: [first] },
    update(({ list }) => list.push({ password: "hunter2" })),
    { list: [first, { password: "${p}" }] },
  ],
  ["an item after the last", { numbers: ["${n}"] }, set("numbers[1]", 2), { numbers: ["${n}", 2] }],
  ["the first item of a new list", {}, set("numbers[0]", 2), { numbers: [2] }],
  ["a number as a map's key", { map: {} }, set(["map", 7], 2), { map: { 7: 2 } }],
  ["an item of an inner list", { grid: [["${n}", 1]] }, set("grid[0][1]", 2), { grid: [["${n}", 2]] }],
  [
    "a list in an item",
    { list: [{ tags: ["${p}"] }] },
    set("list[0].tags[1]", "x"),
    { list: [{ tags: ["${p}", "x"] }] },
  ],
  ["a missing key's removal", { a: {} }, set("b.user", undefined), { a: {} }],
  ["a value that a variable has too", {}, set("a.port", 1), { a: { port: 1 } }, variables({ A_A_PORT: "1" })],
  ["a section as a variable has it", {}, set("a", { port: 1 }), {}, variables({ A_A_PORT: "1" })],
  ["a section without a variable's key", {}, set("a", {}), {}, variables({ A_A_PORT: "1" })],
  ["a section without its last key", { a: { port: 1 } }, set("a", {}), { a: {} }],
  ["a key of a record's default", {}, set("map.y", 2), { map: { x: 1, y: 2 } }, record],
  ["a record without its default's keys", {}, set("map", {}), { map: {} }, record],
  [
    "a key of a lower record",
    {},
    set("map.y", 2),
    { map: { y: 2 } },
    { ...record, below: [values({ map: { z: 3 } })] },
  ],
  ["a key of a section's default", {}, set("a.port", 2), { a: { port: 2 } }, section],
  [
    "an item of a default list",
    {},
    set("l[1]", 2),
    { l: [1, 2] },
    withDefault({ l: z.array(z.number()).default([1]) }),
  ],
  [
    "an item of a list that is given as text",
    {},
    set("numbers[2]", 3),
    { numbers: [1, 2, 3] },
    lower("low.ini", "numbers = 1,2"),
  ],
  ["an item of an INI list", {}, set("numbers[1]", 3), { numbers: ["${n}", 3] }, lower("low.ini", "numbers[] = ${n}")],
  ["a whole list over a variable's", {}, set("numbers", [3]), { numbers: [3] }, variables({ A_NUMBERS: "1,2" })],
  ["a whole list over a parameter's", { numbers: "${l}" }, set("numbers", [3]), { numbers: [3] }],
  ["reordered scalars", { numbers: ["${n}", 1] }, set("numbers", [1, 7, 5]), { numbers: [1, 7, "${n}"] }],
  ["equal scalars in their places", { numbers: ["${n}", 5] }, set("numbers", [5, 5, 1]), { numbers: ["${n}", 5, 1] }],
  [
    "items that move and change",
    { list: [first, second] },
    update(({ list }) => (list.reverse()[0].user = "c")),
    { list: [{ user: "c", wait: 2 }, first] },
  ],
  [
    "an item's changed copy",
    { list: [{ port: "${n}" }] },
    set("list", [{ port: 5, user: "u" }]),
    { list: [{ port: "${n}", user: "u" }] },
  ],
  [
    "a secret that is assigned to another item",
    { list: [first, second] },
    update(({ list }) => (list[1].password = list[0].password)),
    { list: [first, { ...second, password: "${p}" }] },
  ],
  [
    "the same, by set",
    { list: [first, second] },
    set("list[1]", { user: "b", password: "hunter2" }),
    { list: [first, { user: "b", password: "${p}" }] },
  ],
  ["an inner list's new item", { grid: [["${n}"]] }, update(({ grid }) => grid[0].unshift(1)), { grid: [[1, "${n}"]] }],
  [
    "an item beside one that a flag changes",
    { list: [second] },
    update(({ list }) => list.push({})),
    { list: [second, {}] },
    { above: [argv(["--list[0].user", "x"])] },
  ],
])("saving %s", (_, before, change, after, options) => {
  expect(saved(before, change, options)).toEqual(after);
});

const FROM_PARAMETER = "this comes from a parameter, so no part of it can be saved";

test.each([
  [
    "a list that is a lower parameter",
    {},
    set("numbers[0]", 3),
    FROM_PARAMETER,
    { below: [values({ numbers: "${l}" })] },
  ],
  ["a gap in a list", { numbers: [1] }, set("numbers[2]", 1), "the next index of numbers is 1"],
  ["a key of a list", { numbers: [1] }, set("numbers.x", 1), "the next index of numbers is 1"],
  ["a gap in a new list", {}, set("numbers[1]", 1), "the next index of numbers is 0"],
  ["a key of a parameter's map", { a: "${m}" }, set("a.port", 1), `a: ${FROM_PARAMETER}`],
  ["an update of a parameter's map", { a: "${m}" }, update(({ a }) => (a.port = 1)), `a: ${FROM_PARAMETER}`],
  ["an item of a parameter's list", { numbers: "${l}" }, set("numbers[0]", 3), `numbers: ${FROM_PARAMETER}`],
  [
    "an update of a parameter's inner list",
    { grid: ["${l}"] },
    update(({ grid }) => grid[0].push(3)),
    `grid[0]: ${FROM_PARAMETER}`,
  ],
  ["a list in a lower parameter's map", {}, set("a.tags[1]", "x"), FROM_PARAMETER, { below: [values({ a: "${x}" })] }],
  [
    "numbered keys with a placeholder",
    {},
    set("numbers[1]", 1),
    FROM_PARAMETER,
    lower("low.ini", "[numbers]\n0 = ${n}"),
  ],
  ["a variable's list", {}, set("numbers[0]", 3), "this list comes from A_NUMBERS", variables({ A_NUMBERS: "1,2" })],
  [
    "a list with a variable's item",
    { numbers: [1] },
    update(({ numbers }) => numbers.push(3)),
    "numbers[1]: this item comes from a variable",
    variables({ A_NUMBERS_1: "2" }),
  ],
  [
    "a list of variables' items",
    {},
    update(({ numbers }) => numbers.push(3)),
    "numbers[0]: this item comes from a variable",
    variables({ A_NUMBERS_0: "2" }),
  ],
  [
    "a moved variable, though it is no secret",
    {},
    move,
    "b.port: this value comes from A_A_PORT",
    variables({ A_A_PORT: "1" }),
  ],
])("a save is refused for %s", (_, before, change, message, options) => {
  expect(refusal(before, change, options)).toContain(message);
});

test("a password that is filled into packed text is never copied", () => {
  const options = { ...lower("low.ini", "a = password:${p}"), secrets: ["a.password"] };
  expect(refusal({}, spread, options)).toContain("b.password: this value comes from");
});
