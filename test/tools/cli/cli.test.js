import { chmodSync, lstatSync, readFileSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../../../scripts/toolchain.js";
import { CLI, modcfg } from "../../support/cli.js";
import { execute, folderWith } from "../../support/process.js";

const APP = "# app\nmodule server:\n  host = localhost # near\n  ports = [80, 443]\n  since = date(2021-04-19)\n";
const read = (folder, name, encoding = "utf8") => readFileSync(join(folder, name), encoding);

test("--help has examples, and --version the version", () => {
  expect(modcfg(root, ["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("modcfg check .") });
  expect(modcfg(root, ["set", "--help"]).stdout).toContain("Examples:");
  expect(modcfg(root, ["--version"]).stdout).toBe(`${JSON.parse(read(root, "package.json")).version}\n`);
});

test.each([
  [[], 2, "Usage"],
  [["get", "app.mcfg", "--encoding", "klingon"], 2, "no such encoding"],
  [["chek"], 2, "Did you mean check"],
  [["get"], 2, "missing required argument"],
  [["get", "app.mcfg", "a..b"], 2, "cannot be read"],
  [["convert", "app.mcfg"], 2, "--to"],
  [["convert", "-", "--to", "json"], 2, "--from"],
  [["get", "none.mcfg"], 1, "none.mcfg: this cannot be read: there is no such file"],
  [["get", "."], 1, "it is a folder"],
  [["get", "app.mcfg", "server.hots"], 1, "did you mean server.host?"],
  [["delete", "app.mcfg", "x"], 1, "there is nothing at x"],
  [["set", "app.mcfg", "server.host.x", "1"], 1, "app.mcfg:3:10"],
  [["set", "data.json", "a", "1"], 1, "this is a json file"],
  [["fmt", "none/*.mcfg"], 1, "no such file"],
])("%j ends with %d, and changes nothing", (args, status, words) => {
  const folder = folderWith({ "app.mcfg": APP, "data.json": "{}" });
  const result = modcfg(folder, args);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(words) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect([read(folder, "app.mcfg"), readdirSync(folder)]).toEqual([APP, ["app.mcfg", "data.json"]]);
});

describe("check", () => {
  const files = {
    "app.mcfg": APP,
    "a/bad.modcfg": "a: b c\nd: 007\n",
    "a/[x].mcfg": "a: \x1b[2J",
    "node_modules/x.mcfg": "?",
  };

  test("reports all problems of all files, and counts them", () => {
    const { status, stdout } = modcfg(folderWith(files), ["check", "."]);
    expect(status).toBe(1);
    expect(stdout).toContain("a/bad.modcfg:1:4: this value needs quotes\n  1 | a: b c\n");
    expect(stdout).toMatch(/3 problems in 3 files\n--fix would fix 1 problem\n$/);
    expect(stdout).not.toContain("\x1b");
  });

  test("takes globs, odd names and standard input, and prints JSON", () => {
    const { stdout } = modcfg(folderWith(files), ["check", "--json", "*/*.modcfg", "a/[x].mcfg", "-"], { input: "a:" });
    const places = [
      "a/bad.modcfg:1:needs-quotes",
      "a/bad.modcfg:2:bad-number",
      "a/[x].mcfg:1:unexpected-token",
      "<stdin>:1:missing-value",
    ];
    expect(JSON.parse(stdout).map(({ file, line, code }) => `${file}:${line}:${code}`)).toEqual(places);
    expect(modcfg(folderWith(files), ["check", "app.mcfg"])).toMatchObject({
      status: 0,
      stdout: "0 problems in 1 file\n",
    });
  });

  test.skipIf(process.platform !== "linux")("has colour only on a terminal, and never with NO_COLOR", () => {
    const cwd = folderWith(files);
    const onTerminal = (NO_COLOR) =>
      execute("script", ["-qec", `"${process.execPath}" "${CLI}" check a/bad.modcfg`, "/dev/null"], {
        cwd,
        env: { ...process.env, TERM: "xterm", NO_COLOR },
      }).stdout;
    expect([onTerminal("").includes("\x1b[31m^"), onTerminal("1").includes("\x1b")]).toEqual([true, false]);
  });
});

describe("fmt", () => {
  test("follows Prettier's settings and ignore files, and leaves a broken file", () => {
    const text = "a:\n b:1\n";
    const settings = {
      ".prettierrc": '{ "plugins": ["modcfg/prettier"], "modcfgSeparator": "=" }',
      ".editorconfig": "[*]\nindent_size = 2",
      ".prettierignore": "kept.mcfg",
    };
    const folder = folderWith({ ...settings, "a.mcfg": text, "kept.mcfg": text, "bad.mcfg": "a: b c" });
    expect(modcfg(folder, ["fmt", "--check", "a.mcfg"])).toMatchObject({
      status: 1,
      stdout: "a.mcfg is not formatted\n",
    });
    expect(read(folder, "a.mcfg")).toBe(text);
    expect(modcfg(folder, ["fmt", "."])).toMatchObject({
      status: 1,
      stdout: "a.mcfg\n",
      stderr: expect.stringContaining("bad.mcfg:1:4"),
    });
    expect(["a.mcfg", "kept.mcfg", "bad.mcfg"].map((name) => read(folder, name))).toEqual([
      "a =\n  b = 1\n",
      text,
      "a: b c",
    ]);
    expect(modcfg(folder, ["fmt", "--check", "a.mcfg"]).status).toBe(0);
  });

  test("formats standard input, a true U+FFFD too", () => {
    expect(modcfg(folderWith(), ["fmt", "-"], { input: "a='\ufffd'" }).stdout).toBe('a: "\ufffd"\n');
  });
});

test.each([
  [["server.host"], "localhost\n"],
  [["server.ports"], "[80, 443]\n"],
  [["server.since"], "date(2021-04-19)\n"],
  [["server.since", "--json"], '"2021-04-19"\n'],
  [[], "module server:\n    host: localhost\n    ports: [80, 443]\n    since: date(2021-04-19)\n"],
])("get %j", (args, stdout) => {
  expect(modcfg(root, ["get", "-", ...args], { input: APP })).toMatchObject({ status: 0, stdout });
});

test.each([
  [["-5"], "-5"],
  [["[a, :b]"], "[a, :b]"],
  [["1.10"], "1.10"],
  [["null"], "null"],
  [["1.10", "--string"], '"1.10"'],
  [["redis:7"], '"redis:7"'],
  [["1 # no comment"], '"1 # no comment"'],
  [["1\nb = 2"], 'tlr"""\n    1\n    b = 2\n"""'],
  [[""], '""'],
])("set %j", (args, written) => {
  expect(modcfg(root, ["set", "-", "a", ...args], { input: "a: 0 # zero\n" }).stdout).toBe(`a: ${written} # zero\n`);
});

test.each([
  ["utf8", "\ufeff", []],
  ["utf16le", "\ufeff", []],
  ["latin1", "", ["--encoding", "windows-1252"]],
])("writing keeps %s, CRLF, the mode and the link", (encoding, mark, flags) => {
  const folder = folderWith({ "real.mcfg": Buffer.from(`${mark}a=1 # é\r\nb=2\r\n`, encoding) });
  chmodSync(join(folder, "real.mcfg"), 0o640);
  symlinkSync("real.mcfg", join(folder, "link.mcfg"));
  for (const args of [
    ["set", "link.mcfg", "c", "ü"],
    ["delete", "link.mcfg", "b"],
    ["fmt", "link.mcfg"],
  ]) {
    expect(modcfg(folder, [...args, ...flags]).status).toBe(0);
  }
  expect(read(folder, "real.mcfg", encoding)).toBe(`${mark}a: 1 # é\r\nc: "ü"\r\n`);
  expect([
    statSync(join(folder, "real.mcfg")).mode & 0o777,
    lstatSync(join(folder, "link.mcfg")).isSymbolicLink(),
  ]).toEqual([0o640, true]);
  expect(readdirSync(folder)).toEqual(["link.mcfg", "real.mcfg"]);
});

test("a character that the file's encoding lacks is refused", () => {
  const folder = folderWith({ "a.mcfg": "a: 1\n" });
  expect(modcfg(folder, ["set", "a.mcfg", "a", "字", "--encoding", "windows-1252"]).stderr).toContain(
    '"字" cannot be written in windows-1252',
  );
  expect(read(folder, "a.mcfg")).toBe("a: 1\n");
});

test("a closed pipe ends it quietly", () => {
  const cwd = folderWith({ "big.mcfg": "- some_word\n".repeat(100_000) });
  const result = execute("sh", ["-c", `"$0" "$1" get big.mcfg | head -n 1`, process.execPath, CLI], { cwd });
  expect(result).toMatchObject({ stdout: "- some_word\n", stderr: "" });
});

test("convert writes a file, and tells of comments that stay behind", () => {
  const folder = folderWith({ "app.mcfg": APP });
  expect(modcfg(folder, ["convert", "app.mcfg", "-o", "app.json"])).toMatchObject({
    status: 0,
    stderr: "app.mcfg: 2 comments did not come along\n",
  });
  expect(JSON.parse(read(folder, "app.json")).server.since).toBe("2021-04-19");
  const refused = modcfg(folder, ["convert", "-", "--from", "json", "--to", "toml"], { input: '{ "a": [null] }' });
  expect(refused).toMatchObject({ status: 1, stdout: "", stderr: "<stdin>: a[0]: TOML has no null\n" });
});

describe("with an application's module", () => {
  const module = "examples/settings/shop.js";

  test("explain shows each origin, and no secret", () => {
    const env = { ...process.env, SHOP_SERVER_PORT: "81", SHOP_DB_PASSWORD: "hunter2" };
    const cwd = folderWith({ "shop.mcfg": "server:\n  port: 80\n" });
    expect(modcfg(cwd, ["explain", join(root, module), "server.port"], { env }).stdout).toBe(
      "server.port: 81\n    from SHOP_SERVER_PORT\n    overrides 80 from shop.mcfg:2\n",
    );
    expect(modcfg(cwd, ["explain", join(root, module)], { env }).stdout).toContain(
      'db.password: "***"\n    from SHOP_DB_PASSWORD',
    );
    expect(modcfg(cwd, ["explain", join(root, module), "nothing"]).status).toBe(1);
  });

  test("check --schema validates files", () => {
    const cwd = folderWith({ "good.mcfg": "server: { port: 80 }", "bad.yaml": "server:\n  port: x\n  hots: y\n" });
    const { status, stdout } = modcfg(cwd, ["check", "good.mcfg", "bad.yaml", "--schema", join(root, module)]);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /bad.yaml:3: server.hots: .*did you mean host.*bad.yaml:2: server.port: .*2 problems in 2 files/s,
    );
  });
});

test("a glob may start in a folder whose name looks like a pattern", () => {
  const cwd = folderWith({ "apps (x86)/a.mcfg": "a: 1\n", "[id]/deep/b.mcfg": "b: 1\n" });
  const { stdout } = modcfg(cwd, ["check", "apps (x86)/*.mcfg", `${cwd}/[id]/**/*.mcfg`]);
  expect(stdout).toBe("0 problems in 2 files\n");
});

test.each([
  ['"1.9"', "1.10", '"1.10"', ""],
  ['"1.9"', "2", '"2"', ""],
  ['"9f8e"', "1234e56", '"1234e56"', ""],
  ["1.9", "1.10", "1.10", ""],
  ["latest", "2", "2", 'note: "2" is stored as a number, where there was a string; add --string for a string\n'],
  ["1", "[left-pad, react]", '"[left-pad, react]"', expect.stringContaining('write it as "left-pad"')],
  ["x", "date(2021-13-01)", '"date(2021-13-01)"', expect.stringContaining("there is no month 13")],
])("set on %s stores %s as %s", (old, typed, stored, stderr) => {
  expect(modcfg(root, ["set", "-", "v", typed], { input: `v: ${old}\n` })).toEqual({
    status: 0,
    stdout: `v: ${stored}\n`,
    stderr,
  });
});

test("rename and append change a file in place, also beside a repeated module", () => {
  const cwd = folderWith({ "a.mcfg": 'v: ["1.9"] # c\nmod m: {}\nmod m: {}\n' });
  expect([
    modcfg(cwd, ["append", "a.mcfg", "v", "1.10"]).status,
    modcfg(cwd, ["rename", "a.mcfg", "v", "w"]).status,
  ]).toEqual([0, 0]);
  expect(read(cwd, "a.mcfg")).toBe('w: ["1.9", "1.10"] # c\nmod m: {}\nmod m: {}\n');
  expect(modcfg(cwd, ["rename", "a.mcfg", "ww", "x"]).stderr).toContain("did you mean w?");
});

test("check prints warnings without failing, and --json lists them only with --warnings", () => {
  const check = (...flags) => modcfg(root, ["check", "-", ...flags], { input: 'a: "C:\\temp"' });
  expect(check()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/1:4: warning: [^]*0 problems in 1 file, and 1 warning/),
  });
  expect(JSON.parse(check("--json").stdout)).toEqual([]);
  expect(JSON.parse(check("--json", "--warnings").stdout)).toMatchObject([{ severity: "warning", code: "bad-escape" }]);
});

test("-o /dev/stdout keeps what the shell's >> asked for", () => {
  const cwd = folderWith({ "a.yaml": "a: 1\n", log: "old\n" });
  execute("sh", ["-c", `"${process.execPath}" "${CLI}" convert a.yaml --to mcfg -o /dev/stdout >> log`], { cwd });
  expect(read(cwd, "log")).toBe("old\na: 1\n");
});
