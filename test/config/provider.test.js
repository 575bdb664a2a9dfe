import { existsSync } from "node:fs";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { ConfigError, defineConfig, env, file, provider, values } from "../../src/config/index.js";
import { filesWith, writableConfig } from "../support/settings.js";
import { runs } from "../support/values.js";

const schema = z.object({ token: z.string().min(2), port: z.number().default(80) });

/** A provider whose questions the test answers by hand. */
function manual(name = "vault") {
  const asked = [];
  return { asked, source: provider(name, () => new Promise((resolve, reject) => asked.push({ resolve, reject }))) };
}

test("an asynchronous provider must answer before the settings are used, or a file is created", async () => {
  const path = filesWith({})("a.mcfg");
  const read = vi.fn(async () => ({ token: "007", port: "81" }));
  const config = defineConfig({
    schema,
    sources: [provider("vault", read), file(path, { create: true }), env("A_", {})],
  });
  for (const use of [() => config.value, () => config.reload(), () => config.set("port", 1)]) {
    expect(use).toThrow(/^vault: .* call await config.refresh\(\) first$/);
  }
  expect(existsSync(path)).toBe(false);
  expect(await config.refresh()).toEqual({ token: "007", port: 81 });
  expect([config.reload().port, read.mock.calls.length]).toEqual([81, 2]);
  expect(config.explain("token").origin).toEqual({ kind: "provider", name: "vault" });
});

test("a synchronous provider is called at each load, and once in a refresh", async () => {
  let count = 0;
  const config = defineConfig({ sources: [provider("count", () => new Map([["n", ++count]]))] });
  expect([config.value.n, config.reload().n, (await config.refresh()).n, config.reload().n]).toEqual([1, 2, 3, 4]);
  expect(() => defineConfig({ sources: [provider("p", () => JSON.parse("hunter2"))] }).load()).toThrow(
    /^p: this provider has failed: its answer cannot be parsed$/,
  );
  expect(() => provider("p", {})).toThrow(TypeError);
});

test("providers are called concurrently, also in params, and a listener gets the change", async () => {
  const [a, b] = [manual("a"), manual("b")];
  const config = defineConfig({ schema, sources: [values({ token: "${t}" }), a.source], params: [b.source] });
  const answer = (port, t) => {
    const done = config.refresh();
    b.asked.at(-1).resolve({ t });
    a.asked.at(-1).resolve({ port });
    return done;
  };
  await answer(1, "ab");
  const listener = vi.fn();
  const stop = config.watch(listener);
  await answer(1, "cd").finally(stop);
  expect(listener.mock.calls).toEqual([[["token"], { token: "cd", port: 1 }]]);
});

test.each([
  ["a rejection", () => Promise.reject(new Error("503")), "vault: this provider has failed: 503"],
  [
    "a rejection that quotes a secret",
    () => Promise.reject(new Error("hunter2 has expired")),
    "vault: this provider has failed: ***",
  ],
  ["an answer of undefined", async () => undefined, "must return a map"],
  ["an answer that is a list", async () => [], "must return a map"],
  ["an invalid answer", async () => ({ token: "x" }), "vault: token: Too small"],
])("after %s, the last good settings stay", async (_, bad, message) => {
  const data = { token: "hunter2" };
  const read = vi.fn(bad).mockResolvedValueOnce(data);
  const config = defineConfig({ schema, secrets: ["token"], sources: [provider("vault", read)] });
  await config.refresh();
  data.token = "changed";
  const error = await config.refresh().catch((thrown) => thrown);
  expect([error instanceof ConfigError, error.message, error.cause]).toEqual([
    true,
    expect.stringContaining(message),
    undefined,
  ]);
  expect([config.value.token, config.reload().token]).toEqual(["hunter2", "hunter2"]);
});

test("one error names all providers that fail", async () => {
  const failing = (name) => provider(name, () => Promise.reject(name));
  const config = defineConfig({ sources: [failing("a"), failing("b")] });
  expect(() => config.value).toThrow("refresh");
  await expect(config.refresh()).rejects.toThrow(/a: this provider has failed: a\n.*b: this/);
});

test("in whatever order the answers come, the newest good one counts", async () => {
  const plans = fc.tuple(fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }), fc.subarray([0, 1, 2, 3]));
  const law = async ([order, invalid]) => {
    const { asked, source } = manual();
    const config = defineConfig({ schema, sources: [source] });
    const first = config.refresh();
    asked.pop().resolve({ token: "ab", port: -1 });
    await first;
    const pending = order.map(() => config.refresh().catch(() => {}));
    let newest = -1;
    for (const port of order) {
      asked[port].resolve({ token: invalid.includes(port) ? "" : "ab", port });
      await pending[port];
      if (!invalid.includes(port)) newest = Math.max(newest, port);
      expect([config.value.port, config.reload().port]).toEqual([newest, newest]);
    }
  };
  await fc.assert(fc.asyncProperty(plans, law), runs(20));
});

test("a provider's values never reach a file", async () => {
  const above = [provider("vault", async () => ({ db: { token: "hunter2" }, hosts: ["a"] }))];
  const { config, text, log } = writableConfig("", { above });
  await config.refresh();
  config.set("db", { ...config.value.db, port: 1 });
  config.set("db.token", config.value.db.token);
  expect(() => config.set("copy", config.value.db)).toThrow("comes from vault");
  expect(() => config.live.hosts.push("b")).toThrow("comes from vault");
  expect(text()).toBe("db:\n    port: 1\n");
  expect(log.at(-1)).toBe("warn: db.token is not saved, since it is the value that vault gives");
});

test("while there are no good settings, a repair uses the newest answer", async () => {
  const answers = [{ token: "x" }, { token: "new" }];
  const config = defineConfig({
    schema: schema.extend({ user: z.string() }),
    sources: [
      file(filesWith({ "a.mcfg": "" })("a.mcfg"), { writable: true }),
      provider("vault", async () => answers.shift()),
    ],
  });
  await expect(config.refresh()).rejects.toThrow("2 problems");
  await expect(config.refresh()).rejects.toThrow("user: this is required");
  config.set("user", "me");
  expect(config.value).toEqual({ token: "new", port: 80, user: "me" });
});

const nested = z.object({
  db: z.object({ password: z.string(), maxSize: z.number().default(1), host: z.string().optional() }),
  tags: z.array(z.string()).default([]),
});

test.each([
  [{ A_DB_PASSWORD: "007", A_DB_MAX_SIZE: "5", A_TAGS: "a,b" }],
  [{ A_DB: "password:${x};maxSize:2", A_TAGS_0: "a", A_DB_HOTS: "h", OTHER: "1" }],
  [{ A_DB__PASSWORD: "hunter2", A_DB_MAX_SIZE: "" }],
])("a provider that returns env gives the settings and warnings of env: %j", async (variables) => {
  const outcomeOf = async (source) => {
    const warn = vi.fn();
    const config = defineConfig({
      schema: nested,
      secrets: ["db.password"],
      params: [],
      sources: [source],
      logger: { warn },
    });
    return [await config.refresh(), config.dump(), warn.mock.calls];
  };
  expect(await outcomeOf(provider("aws", async () => env("A_", variables)))).toEqual(
    await outcomeOf(env("A_", variables)),
  );
});

test("a returned source has the provider's origin, follows a refresh, and is never saved", async () => {
  const variables = { DB_PASSWORD: "first", DB_MAX_SIZE: 5, DB_HOST: null };
  const above = [provider("aws", async () => env("", variables)), provider("more", () => values({ tags: ["a"] }))];
  const { config, text } = writableConfig("", { schema: nested, above });
  await config.refresh();
  expect(config.explain("db.password").origin).toEqual({ kind: "provider", name: "aws", detail: "DB_PASSWORD" });
  variables.DB_PASSWORD = "second";
  expect(config.reload().db).toEqual({ password: "first", maxSize: 5 });
  expect((await config.refresh()).db.password).toBe("second");
  config.set("db", { ...config.value.db, host: "h" });
  config.set("db.password", "second");
  expect(() => config.live.tags.push("b")).toThrow("comes from more");
  expect(text()).toBe("db:\n    host: h\n");
  variables.DB_MAX_SIZE = "x";
  await expect(config.refresh()).rejects.toThrow("aws (DB_MAX_SIZE): db.maxSize: ");
});

test.each([
  [() => provider("inner", () => ({})), "cannot return another provider"],
  [() => file(filesWith({ "a.mcfg": "" })("a.mcfg"), { writable: true }), "a provider's file cannot be written"],
])("a provider cannot return every source: %#", (read, message) => {
  expect(() => defineConfig({ sources: [provider("p", read)] }).load()).toThrow(message);
});

test.each([
  ["is asynchronous", () => new Promise(() => {}), "refresh"],
  ["throws", () => JSON.parse(""), "has failed"],
])("an override works although a provider that %s has never answered", (_, read, problem) => {
  const { config, text } = writableConfig("", { schema, above: [provider("vault", read)] });
  config.override({ token: "test" }, () => {
    expect([config.value, config.reload().token]).toEqual([{ token: "test", port: 80 }, "test"]);
    expect(() => config.set("port", 1)).toThrow(problem);
  });
  expect(() => config.value).toThrow(problem);
  expect(text()).toBe("");
});

/** A provider whose password, PIN and key change with each answer. */
function rotating(wrap = async (answer) => answer) {
  let count = 0;
  return provider("vault", () => wrap({ db: { password: `pw-${++count}`, pin: 9000 + count }, keys: [`pw-${count}`] }));
}

test.each([
  ["a later provider", "", () => ({ above: [rotating()] })],
  ["an earlier provider", "", () => ({ below: [rotating()], secrets: ["db.password"] })],
  ["a synchronous provider", "", () => ({ above: [rotating((answer) => answer)] })],
  ["a returned source", "", () => ({ above: [rotating(async (answer) => values(answer))] })],
  ["a parameter", 'db: { password: "${db.password}", pin: "${db.pin}" }', () => ({ params: [rotating()] })],
])("no earlier answer of %s reaches the file", async (_, content, options) => {
  const { config, text } = writableConfig(content, options());
  const copies = [await config.refresh(), await config.refresh(), await config.refresh()];
  for (const { db } of copies) {
    config.set("db", { ...db, host: "h" });
    config.set("db.password", db.password);
    config.update((draft) => void Object.assign(draft.db, db));
  }
  expect(text()).toContain("host: h");
  expect(text()).not.toMatch(/pw-|900/);
  config.set("db.password", "mine");
  expect(text()).toContain("mine");
});

test("an earlier answer is refused in a new place, and reported where it may have been meant", async () => {
  const { config, log } = writableConfig("", { above: [rotating()], secrets: ["db.password"] });
  const { db, keys } = await config.refresh();
  await config.refresh();
  expect(() => config.set("copy", db)).toThrow("comes from vault");
  expect(() => config.set("keys", ["new", ...keys])).toThrow("comes from vault");
  config.set("db", db);
  expect(log).toEqual(["warn: db.pin is not saved, since it is the value that vault gave earlier"]);
});

test("a boolean that a provider no longer gives can be saved again", async () => {
  const answers = [{ on: true }, {}];
  const { config } = writableConfig("", { below: [provider("flags", async () => answers.shift())] });
  await config.refresh();
  await config.refresh();
  config.set("on", true);
  config.set("cache", { on: true });
  expect(config.value).toEqual({ on: true, cache: { on: true } });
});

test("an override does not call an async provider, so a test never reaches it", async () => {
  let calls = 0;
  const config = defineConfig({ schema, sources: [provider("vault", async () => (calls++, { token: "real" }))] });
  expect([config.override({ token: "test" }, () => config.value.token), calls]).toEqual(["test", 0]);
  expect(() => config.value).toThrow("has not answered yet");
  expect([(await config.refresh()).token, calls]).toEqual(["real", 1]);
});

test("a file is still created after an override has loaded without a provider's answer", async () => {
  const path = filesWith({})("a.mcfg");
  const sources = [provider("vault", async () => ({ token: "real" })), file(path, { create: true })];
  const config = defineConfig({ schema, sources });
  expect([config.override({ token: "test" }, () => config.reload().token), existsSync(path)]).toEqual(["test", false]);
  expect([await config.refresh(), existsSync(path)]).toEqual([{ token: "real", port: 80 }, true]);
});
