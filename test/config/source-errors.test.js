// The message of a source that fails shows no secret, even before the first good load.
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { bindEnv, defineConfig, env, file, provider, values } from "../../src/config/index.js";
import { thrownBy } from "../support/cases.js";
import { filesWith } from "../support/settings.js";

const SECRET = "hunter 2";
const schemaWith = (password) => z.object({ db: z.object({ password }), note: z.string().optional() });
const configWith = (options) => defineConfig({ schema: schemaWith(z.string()), secrets: ["db.password"], ...options });
const secretFile = (name, text, options) => file(filesWith({ [name]: text })(name), options);

describe.each([
  ["a later source", { sources: [values({ db: { password: SECRET } })] }],
  ["packed text", { sources: [env("A_", { A_DB: `password:${SECRET}` })] }],
  ["a parameter", { sources: [values({ db: { password: "${pw}" } })], params: [env("", { PW: SECRET })] }],
  ["an unused parameter", { sources: [], params: [env("", { TOKEN: SECRET })], secrets: ["token"] }],
  ["a default", { sources: [], schema: schemaWith(z.string().default(SECRET)) }],
  ["another provider", { sources: [provider("other", () => env("", { DB_PASSWORD: SECRET }))] }],
])("a secret from %s", (_, options) => {
  test.each([SECRET, encodeURIComponent(SECRET)])("is masked in a provider's first error as %s", async (text) => {
    const fail = () => {
      throw new Error(`cannot use ${text}`);
    };
    const failing = (read) => configWith({ ...options, sources: [provider("vault", read), ...options.sources] });
    const message = /^vault: this provider has failed: \*\*\*$/;
    await expect(failing(async () => fail()).refresh()).rejects.toThrow(message);
    for (const use of [(config) => config.load(), (config) => config.set("note", "a")]) {
      expect(() => use(failing(fail))).toThrow(message);
    }
  });
});

test("a provider's error shows none of its earlier secrets, but stays readable without one", async () => {
  const answers = ["first-one", "second-one", new Error("first-one has expired"), new Error("status 503")];
  const read = async (answer = answers.shift()) =>
    answer instanceof Error ? Promise.reject(answer) : { db: { password: answer } };
  const config = configWith({ sources: [provider("vault", read)] });
  await config.refresh();
  await config.refresh();
  await expect(config.refresh()).rejects.toThrow(/failed: \*\*\*$/);
  await expect(config.refresh()).rejects.toThrow(/failed: status 503$/);
});

const refuse = (data) => {
  throw new Error(`cannot convert ${data.pass}`);
};

test.each([
  ["_FILE", () => ({ sources: [env("", { DB_PASSWORD_FILE: SECRET })] }), "takes a file's path"],
  ["a long _FILE", () => ({ sources: [env("", { DB_PASSWORD_FILE: SECRET.repeat(999) })] }), "takes a file's path"],
  ["a binary _FILE", () => ({ sources: [env("", { DB_PASSWORD_FILE: `${SECRET}\0` })] }), "null character"],
  ["a bound _FILE", () => ({ sources: [bindEnv({ PW: "db.password" }, { PW_FILE: SECRET })] }), "PW_FILE: db.password"],
  ["a dotenv file's _FILE", () => ({ sources: [secretFile(".env", `DB_PASSWORD_FILE=${SECRET}`)] }), ".env:1"],
  ["a parameter's _FILE", () => ({ params: [values({ pw: "" }), env("", { PW_FILE: SECRET })] }), "PW_FILE"],
  ["another key's _FILE", () => ({ sources: [env("", { NOTE_FILE: SECRET, DB_PASSWORD: SECRET })] }), "NOTE_FILE"],
  ["a plain key's _FILE", () => ({ sources: [env("", { NOTE_FILE: "no-such-note" })] }), '"no-such-note"'],
  [
    "migrate",
    () => ({ sources: [secretFile("a.mcfg", `pass: "${SECRET}"`, { migrate: refuse })] }),
    "cannot convert ***",
  ],
  [
    "a parser",
    () => ({
      sources: [secretFile("a.own", SECRET)],
      formats: [{ name: "own", extensions: ["own"], parse: (text) => JSON.parse(text) }],
    }),
    "cannot be read as own",
  ],
])("the error of %s tells where it is, and shows no secret", (_, options, words) => {
  const { message } = thrownBy(() => configWith(options()).load());
  expect(message).toContain(words);
  expect(message).not.toContain("hunter");
});

test.each([
  ["an error", new Error("no header")],
  ["a string", "no header"],
])("a custom format that throws %s is quoted", (_, thrown) => {
  const parse = () => {
    throw thrown;
  };
  const options = { sources: [secretFile("a.own", "x")], formats: [{ name: "own", extensions: ["own"], parse }] };
  expect(() => defineConfig(options).load()).toThrow(/a\.own: this cannot be read as own: no header$/);
});
