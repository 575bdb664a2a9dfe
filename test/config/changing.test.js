// The ways to change settings: set, update and live, with what they log and refuse.
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { defineConfig, env, file, values } from "../../src/config/index.js";
import { applyUpdate } from "../../src/config/save/update.js";
import { filesWith, issuesOf, writableConfig } from "../support/settings.js";

const schemaOf = (shape) => ({ schema: z.object(shape) });
const above = (all) => ({ above: [env("A_", all)] });
const SAVED = "info: saved";

test.each([
  ["each leaf", "", ["a", { b: 1, c: 2 }], {}, [`${SAVED} a.b to "a.mcfg"`, `${SAVED} a.c to "a.mcfg"`]],
  ["nothing for no change", "a: 1", ["a", 1], {}, []],
  ["nothing for a new order", "a: [1, 2]", ["a", [2, 1]], {}, []],
  [
    "an item at its new index",
    "a: [1, 2]",
    ["a", [2, 3]],
    {},
    [`${SAVED} a[1] to "a.mcfg"`, `${SAVED} a[0] to "a.mcfg"`],
  ],
  ["a removal", "a: 1\nb: 1", ["a", undefined], {}, [`${SAVED} a to "a.mcfg"`]],
  [
    "a removal that a default follows",
    "a: 1",
    ["a", undefined],
    schemaOf({ a: z.number().default(2) }),
    [`${SAVED} a to "a.mcfg"`],
  ],
  [
    "a removal that a variable undoes",
    "a: 1",
    ["a", undefined],
    above({ A_A: "2" }),
    [`${SAVED} a to "a.mcfg"`, "warn: a is not deleted: it still has a value from A_A"],
  ],
  [
    "an overridden value",
    "",
    ["a", 1],
    above({ A_A: "2" }),
    ['warn: saved a to "a.mcfg", but it is overridden by A_A'],
  ],
  ["no warning for a removed item", "a: [1, 2]", ["a[0]", undefined], {}, [`${SAVED} a[0] to "a.mcfg"`]],
  ["no warning for a key of a replaced map", "a: 1", ["a.b", undefined], { below: [values({ a: { b: 1 } })] }, []],
])("set logs %s", (_, text, args, options, expected) => {
  const { config, log } = writableConfig(text, options);
  config.set(...args);
  expect(log.map((line) => line.replace(/".*"/, '"a.mcfg"'))).toEqual(expected);
});

test.each([
  ["a: :x", "y", "a: :y"],
  ["a: x", "y", "a: y"],
  ["a: :x", "two words", 'a: "two words"'],
  ["a: :x", "free", "a: free"],
  ["a: :x", 1, "a: 1"],
])("%j set to %j is a reference only if it was one and names a choice", (before, value, after) => {
  const choices = z.union([z.enum(["x", "y", "two words"]), z.string(), z.number()]);
  const { config, text } = writableConfig(before, schemaOf({ a: choices }));
  config.set("a", value);
  expect(text()).toBe(after);
});

test("nothing is saved while another source is broken, or the file is missing", () => {
  const at = filesWith({ "low.mcfg": "b: 1" });
  const { config, text } = writableConfig("a: 1", { below: [file(at("low.mcfg"))] });
  config.load();
  writeFileSync(at("low.mcfg"), "b: [");
  expect([issuesOf(() => config.set("a", 2)), text()]).toEqual([[" at low.mcfg:1"], "a: 1"]);
  expect(issuesOf(() => writableConfig(undefined).config.set("a", 1))).toEqual([" at a.mcfg"]);
  expect(issuesOf(() => writableConfig("a: [").config.set("a", 1))).toEqual([" at a.mcfg:1"]);
});

test("a save works although another file is missing", () => {
  const { config, text } = writableConfig("a: 1", { below: [file(filesWith({})("low.mcfg"))] });
  config.set("a", 2);
  expect(text()).toBe("a: 2");
});

test("a type line without a line break gets one", () => {
  const { config, text } = writableConfig("#type: yaml", { name: "a" });
  config.set("a", 1);
  expect(text()).toBe("#type: yaml\na: 1\n");
});

describe("in settings that have a problem", () => {
  const union = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("x"), n: z.number(), m: z.number().optional() }),
  ]);
  const options = schemaOf({
    list: z.array(z.number()).optional(),
    u: union.optional(),
    pair: z.object({ a: z.number(), b: z.number() }).optional(),
    other: z.object({ c: z.number() }).optional(),
    n: z.number().optional(),
    range: z
      .object({ lo: z.number() })
      .refine(({ lo }) => lo < 5)
      .optional(),
  });
  const assigning = (changes) => (draft) => void Object.assign(draft, changes);

  test.each([
    [
      "a branch may be named while a key goes",
      "u: { kind: z }\nn: 1",
      (draft) => ((draft.u.kind = "x"), delete draft.n),
      "u: { kind: x }",
    ],
    ["a bad item may move", "list: [x]", ({ list }) => list.unshift(1), "list: [1, x]"],
    ["a union's branch may be named before its keys", "u: { kind: z }", ({ u }) => (u.kind = "x"), "u: { kind: x }"],
    ["a bad value may stay", "n: x\nlist: [1]", ({ list }) => list.push(2), "n: x\nlist: [1, 2]"],
  ])("%s", (_, before, change, after) => {
    const { config, text } = writableConfig(before, options);
    config.update(change);
    expect(text()).toBe(after);
  });

  test.each([
    ["a bad section beside a repair", "n: x", assigning({ n: 1, range: { lo: 9 } }), "range"],
    ["a second bad item", "list: [x]", ({ list }) => list.push("y"), "list[1]"],
    ["another bad value", "n: x", assigning({ n: "y" }), "n"],
    ["a required key's removal beside a repair", "pair: { a: x, b: 1 }", assigning({ pair: { a: 1 } }), "pair.b"],
    [
      "a section that lacks a key, away from a repair",
      "pair: { a: x, b: 1 }",
      assigning({ pair: { a: 1, b: 1 }, other: {} }),
      "other.c",
    ],
    ["a section that lacks a key, beside an old problem", "n: x", assigning({ pair: { a: 1 } }), "pair.b"],
  ])("%s is refused", (_, before, change, path) => {
    const { config, text } = writableConfig(before, options);
    expect([issuesOf(() => config.update(change)), text()]).toEqual([[expect.stringContaining(`${path} at`)], before]);
  });
});

test("a required key that only a variable has does not stop a save", () => {
  const { config, text } = writableConfig("a: 1", {
    ...schemaOf({ a: z.number(), b: z.number() }),
    ...above({ A_B: "1" }),
  });
  config.set("a", 2);
  expect(text()).toBe("a: 2");
});

describe("the function of update", () => {
  test.each([
    ["returns a number", () => 1, { a: { a: 1 } }],
    ["returns a part", (draft) => draft.a, { a: { a: 1 } }],
    ["returns a part that it took out", (draft) => [draft.a, (draft.a = 2)][0], { a: 2 }],
    ["returns a part that it put in", (draft) => (draft.a = { a: 2 }), { a: { a: 2 } }],
    ["returns a copy of its changed draft", (draft) => ((draft.a = 2), { ...draft }), { a: 2 }],
    ["returns new settings", () => ({ a: 3 }), { a: 3 }],
    ["changes the draft and returns something else", (draft) => ((draft.a = 2), { b: 1 }), { a: 2 }],
    [
      "changes the draft and returns settings",
      (draft) => ((draft.a = 2), { a: 3 }),
      { a: 2 },
      "only the draft is saved",
    ],
    ["returns too little", () => ({ b: 1 }), { a: { a: 1 } }, "without the key a"],
  ])("%s", (_, change, expected, ...warnings) => {
    const given = [];
    expect(applyUpdate({ a: { a: 1 } }, change, (message) => given.push(message))).toEqual(expected);
    expect(given).toEqual(warnings.map((warning) => expect.stringContaining(warning)));
  });

  test("cannot be asynchronous", () => {
    expect(() => applyUpdate({}, async () => {})).toThrow("cannot be asynchronous");
  });
});

describe("live", () => {
  test("has the keys, the descriptors and the inspect output of the settings", () => {
    const { live } = defineConfig({ sources: [values({ list: [1], length: 2, push: 3, map: { a: {} } })] });
    expect([Object.keys(live), Object.keys(live.list), live.push, "none" in live]).toEqual([
      ["list", "length", "push", "map"],
      ["0"],
      3,
      false,
    ]);
    expect([Object.getOwnPropertyDescriptor(live, "none"), inspect(live.list), live.map.__proto__]).toEqual([
      undefined,
      "[ 1 ]",
      Object.prototype,
    ]);
    expect(Reflect.set(live, Symbol("key"), 1)).toBe(false);
  });

  test("takes a list's length, a key named length, and returns what a method does", () => {
    const { config, text } = writableConfig("list: [1, 2, 3]\nlength: 1");
    expect(config.live.list.pop()).toBe(3);
    config.live.list.length = 1;
    config.live.length = 5;
    expect(text()).toBe("list: [1]\nlength: 5");
  });

  test("saves once for all that a list's method does", () => {
    const { config, text } = writableConfig(
      "list: [1, 2]",
      schemaOf({ list: z.array(z.number()).refine(([a, b]) => a !== b) }),
    );
    config.live.list.reverse();
    expect(text()).toBe("list: [2, 1]");
  });

  test("reaches the properties of an instance that has toJSON", () => {
    class Point {
      constructor({ x }) {
        this.x = x;
      }
      toJSON() {
        return { x: this.x };
      }
    }
    const { config, text } = writableConfig(
      "p: { x: 1 }",
      schemaOf({ p: z.object({ x: z.number() }).transform((p) => new Point(p)) }),
    );
    config.live.p.x = 2;
    expect(text()).toBe("p: { x: 2 }");
  });

  test("keeps a map usable after a change beside it", () => {
    const { config, text } = writableConfig("list: [{ m: { a: 1 }, b: 1 }]");
    const [item] = config.live.list;
    const { m } = item;
    item.b = 2;
    m.a = 2;
    expect(text()).toBe("list: [{ m: { a: 2 }, b: 2 }]");
  });

  test("refuses all old items of a reordered list, and takes new ones", () => {
    const { config, text } = writableConfig("list: [{ a: 1 }, { a: 2 }]");
    const [first, second] = config.live.list;
    config.live.list.reverse();
    for (const item of [first, second]) expect(() => (item.a = 0)).toThrow("read it again");
    config.live.list[0].a = 3;
    expect([first.a, text()]).toEqual([1, "list: [{ a: 3 }, { a: 1 }]"]);
  });
});

test("a bad value is refused though a variable hides it", () => {
  const { config, text } = writableConfig("a: 1", { ...schemaOf({ a: z.number() }), ...above({ A_A: "2" }) });
  expect([issuesOf(() => config.set("a", "x")), text()]).toEqual([["a at a.mcfg:1"], "a: 1"]);
});

test("a file that has broken since the load is reported, and stays", () => {
  const { config, path, text } = writableConfig("a: 1");
  config.load();
  writeFileSync(path, "a: [");
  expect([issuesOf(() => config.set("a", 2)), text()]).toEqual([[" at a.mcfg:1"], "a: ["]);
});

test("no change writes no file, and the first one makes its folder", () => {
  const { config, path, text } = writableConfig(undefined, { name: "new/a.mcfg", fileOptions: { optional: true } });
  config.update(() => {});
  expect(existsSync(path)).toBe(false);
  config.set("a", 1);
  expect(text()).toBe("a: 1\n");
});

test("a change that would make the file unreadable is refused", () => {
  const { config, text } = writableConfig("a: 1");
  expect(() => config.set(["$include"], "none.mcfg")).toThrow("does not exist");
  expect(text()).toBe("a: 1");
});

test("a key that only the schema adds counts as deleted", () => {
  const schema = z.object({ a: z.number().optional() }).transform(({ a = 2 }) => ({ a }));
  const { config, log } = writableConfig("a: 1", { schema });
  config.set("a", undefined);
  expect(log).toEqual([expect.stringContaining(SAVED)]);
});

test("a file that was deleted since the load is reported, and not created again", () => {
  const { config, path } = writableConfig("a: 1");
  config.load();
  rmSync(path);
  expect(() => config.set("a", 2)).toThrow("there is no such file");
  expect(existsSync(path)).toBe(false);
});
