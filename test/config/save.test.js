import { readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { argv, defineConfig, env, file, values } from "../../src/config/index.js";
import { filesWith, issuesOf, fileText } from "../support/settings.js";

const schema = z.object({
  server: z
    .object({ host: z.string().default("localhost"), port: z.number().default(8080).describe("TCP port") })
    .describe("Where to listen"),
  tags: z.array(z.string()).default([]),
  pets: z.array(z.object({ name: z.string(), age: z.number().default(0) })).default([]),
  timeout: z.string().transform(Number.parseFloat).optional(),
  since: z.date().optional(),
});

function open(name, text, { before = [], after = [], fileOptions, ...options } = {}) {
  const path = filesWith(text === undefined ? {} : { [name]: text })(name);
  const config = defineConfig({
    schema,
    sources: [...before, file(path, { writable: true, ...fileOptions }), ...after],
    ...options,
  });
  return { config, path, text: () => fileText(path) };
}

describe.each([
  [
    "a.mcfg",
    "# top\nmod server:\n  port = 80 # one\n# two\ntags = [a]\n",
    "# top\nmod server:\n  port = 81 # one\n  host = h\n# two\ntags = [a, b]\n",
  ],
  [
    "a.yaml",
    "# top\nserver:\n    port: 80 # one\n# two\ntags: [a]\n",
    "# top\nserver:\n    port: 81 # one\n    host: h\n# two\ntags: [a, b]\n",
  ],
  [
    "a.json",
    '// top\n{\n\t"server": {\n\t\t"port": 80 // one\n\t},\n\t// two\n\t"tags": ["a"]\n}\n',
    '// top\n{\n\t"server": {\n\t\t"port": 81, // one\n\t\t"host": "h"\n\t},\n\t// two\n\t"tags": ["a", "b"]\n}\n',
  ],
  [
    "a.toml",
    '# top\ntags = ["a"]\n# two\n[server]\nport = 80 # one\n',
    '# top\ntags = ["a", "b"]\n# two\n[server]\nport = 81 # one\nhost = "h"\n',
  ],
  [
    "a.ini",
    "; top\ntags[] = a\n; two\n[server]\nport = 80 ; one\n",
    "; top\ntags[] = a\ntags[] = b\n; two\n[server]\nport = 81 ; one\nhost = h\n",
  ],
])("%s", (name, before, after) => {
  test.each(["\n", "\r\n"])("changes only in the changed lines, with %j", (lineEnd) => {
    const saved = (text) => (lineEnd === "\n" ? text : `\ufeff${text.replaceAll("\n", lineEnd)}`);
    const { config, path, text } = open(name, saved(before));
    config.set("server.port", 81);
    config.update((draft) => (draft.server.host = "h"));
    config.live.tags.push("b");
    expect(text()).toBe(saved(after));
    expect([config.value.tags, config.reloadIfChanged(), readdirSync(dirname(path))]).toEqual([
      ["a", "b"],
      false,
      [name],
    ]);
  });

  test("takes dates, lists of maps, insertions and removals", () => {
    const { config, text } = open(name, before);
    const since = new Date("2021-04-19T10:30:00.5Z");
    config.set("since", since);
    config.live.pets.push({ name: "a; #b" }, { name: "c" });
    config.live.pets[1].age = 3;
    config.live.tags.unshift("first");
    config.live.tags.pop();
    config.live.pets.shift();
    expect(config.reload()).toMatchObject({ since, pets: [{ name: "c", age: 3 }], tags: ["first"] });
    expect(text()).toMatch(/top.*(one.*two|two.*one)/s);
    delete config.live.server.port;
    expect(config.reload().server.port).toBe(8080);
  });

  test("is created with the defaults and their descriptions", () => {
    const { config, path, text } = open(`new/${name}`, undefined, {
      fileOptions: { create: true },
      before: [values({ server: { host: "below" } })],
    });
    expect([config.created, config.value.server]).toEqual([true, { host: "below", port: 8080 }]);
    expect(text()).toMatch(/Where to listen\n.*server.*\n.* TCP port\n.*port.*8080/);
    expect(text()).not.toContain("host");
    expect(defineConfig({ schema, sources: [file(path, { create: true })] }).created).toBe(false);
  });

  test("gets the defaults that it lacks", () => {
    const { config, text } = open(name, before, {
      fileOptions: { fillDefaults: true },
      after: [env("A_", { A_SERVER_HOST: "outside" })],
    });
    expect([config.value.server, config.created]).toEqual([{ host: "outside", port: 80 }, false]);
    expect(text()).toMatch(/top.*one.*localhost/s);
  });
});

test("a format that cannot be written is refused when it is declared writable", () => {
  expect(() => file("a.xml", { writable: true })).toThrow("xml cannot be written");
  const formats = [{ name: "own", extensions: [".own"], parse: JSON.parse }];
  expect(() => defineConfig({ formats, sources: [file("a.own", { writable: true })] })).toThrow(
    "own cannot be written",
  );
  expect(() => defineConfig().set("a", 1)).toThrow("nowhere to save");
});

test("a bad value changes nothing, also if a variable hides it", () => {
  const { config, text } = open("a.mcfg", "server: {}\n", { after: [env("A_", { A_SERVER_PORT: "1" })] });
  const { value } = config;
  for (const [path, bad] of [
    ["server.host", 5],
    ["server.port", "x"],
    ["server.prot", 1],
    ["pets[3]", {}],
    ["server.port", NaN],
  ]) {
    expect(issuesOf(() => config.set(path, bad))).toEqual([expect.stringContaining(path)]);
  }
  expect(text()).toBe("server: {}\n");
  expect(config.value).toBe(value);
});

test("nothing from outside, filled in or converted reaches the file", () => {
  const logger = { warn: vi.fn() };
  const written = 'timeout: "5s"\npets:\n  - name: "${secret}"\n  - name: b\n';
  const after = [env("A_", { A_SERVER_PORT: "1", A_TAGS: "x,y" }), argv(["--pets[1].age", "7"])];
  const { config, text } = open("a.mcfg", written, { after, params: [values({ secret: "hunter2" })], logger });
  config.update((draft) => draft.pets.reverse());
  config.set("server", { ...config.value.server, host: "h" });
  config.set("timeout", "6s");
  config.set("server.port", 2);
  expect(text()).toBe('timeout: "6s"\npets:\n  - name: b\n  - name: "${secret}"\nserver:\n  host: h\n  port: 2\n');
  expect([config.value.timeout, config.value.server.port]).toEqual([6, 1]);
  expect(logger.warn.mock.calls).toEqual([[expect.stringMatching(/saved server.port .* overridden by A_SERVER_PORT/)]]);
  expect(issuesOf(() => config.live.tags.push("z"))).toEqual(["tags at A_TAGS"]);
  expect(issuesOf(() => config.set("tags[0]", "z"))).toEqual(["tags at A_TAGS"]);
});

test("a list from a lower layer is copied as it was given", () => {
  const { config, text } = open("a.mcfg", "", {
    before: [values({ pets: [{ name: "${n}" }] })],
    params: [values({ n: "x" })],
  });
  config.set("pets[0].age", 2);
  expect(text()).toBe('pets:\n    - name: "${n}"\n      age: 2\n');
});

test("a person's edit since the load is kept, and a broken one stops the save", () => {
  const { config, path, text } = open("a", "#type: yaml\ntags: []\n");
  config.load();
  writeFileSync(path, "#type: yaml\ntags: [mine]\n");
  config.live.tags.push("new");
  expect(text()).toBe("#type: yaml\ntags: [mine, new]\n");
  writeFileSync(path, "#type: yaml\ntags: [");
  expect(issuesOf(() => config.set("server.port", 1))).toEqual([" at a:2"]);
});

test("an override is never saved, and a new file with secrets is private", () => {
  const { config, path, text } = open("a.mcfg", undefined, {
    fileOptions: { optional: true },
    secrets: ["server.host"],
  });
  config.override({ server: { port: 1 } }, () => config.update((draft) => (draft.server.host = "h")));
  expect([text(), statSync(path).mode & 0o777]).toEqual(["server:\n    host: h\n", 0o600]);
});

test("live reads as the settings do", () => {
  const { config } = open("a.mcfg", "pets: [{ name: a }]");
  expect(JSON.parse(JSON.stringify(config.live))).toEqual(config.value);
  expect([config.live.pets.map(({ name }) => name), Array.isArray(config.live.pets), "server" in config.live]).toEqual([
    ["a"],
    true,
    true,
  ]);
});

test("an entry that is moved or copied is written as it was given, or refused", () => {
  const entry = z.object({ pw: z.string(), wait: z.number().transform((seconds) => seconds * 1000) });
  const options = {
    schema: z.object({ dbs: z.record(z.string(), entry), list: z.array(entry).default([]) }),
    params: [values({ p: "hunter2" })],
  };
  const written = 'dbs:\n  a: { pw: "${p}", wait: 5 }\n  b: { pw: x, wait: 6 }\n';
  const { config, text } = open("a.mcfg", written, { ...options, after: [env("", { DBS_B_PW: "hunter3" })] });
  config.live.list.push({ ...config.live.dbs.a });
  config.update(({ dbs }) => ([dbs.c, dbs.a] = [dbs.a, undefined]));
  expect(issuesOf(() => config.update(({ dbs }) => (dbs.d = dbs.b)))).toEqual(["dbs.d.pw at DBS_B_PW"]);
  expect(text()).toBe(
    'dbs:\n  b: { pw: x, wait: 6 }\n  c: { pw: "${p}", wait: 5 }\nlist:\n  - pw: "${p}"\n    wait: 5\n',
  );
});

test("a change inside a default map keeps the rest of it", () => {
  const map = z.record(z.string(), z.number()).default({ a: 1, b: 2 });
  const { config } = open("a.mcfg", "", { schema: z.object({ x: map, y: map, z: map }) });
  config.live.x.c = 3;
  delete config.live.y.a;
  config.update((draft) => (draft.z.a = 0));
  expect(config.reload()).toEqual({ x: { a: 1, b: 2, c: 3 }, y: { b: 2 }, z: { a: 0, b: 2 } });
});

test("live items can be swapped, survive a push, and refuse changes after a reordering", () => {
  const { config } = open("a.mcfg", "pets: [{ name: a }, { name: b }]");
  const { pets } = config.live;
  [pets[0], pets[1]] = [pets[1], pets[0]];
  const [first] = pets;
  pets.push({ name: "c" });
  first.age = 1;
  pets.unshift({ name: "d" });
  expect(() => (first.age = 2)).toThrow("read it again");
  expect(config.value.pets.map(({ name, age }) => name + age)).toEqual(["d0", "b1", "a0", "c0"]);
});

test("an INI list can be emptied and filled again, and a default's ${ is no placeholder", () => {
  const { config } = open("a.ini", "tags[] = a\n");
  config.live.tags.pop();
  config.live.tags.push("b");
  expect(config.reload().tags).toEqual(["b"]);
  const options = {
    schema: z.object({ home: z.string().default("${HOME}") }),
    params: [],
    fileOptions: { create: true },
  };
  expect(open("a.mcfg", undefined, options).config.value.home).toBe("${HOME}");
});
