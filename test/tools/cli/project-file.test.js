import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { modcfg } from "../../support/cli.js";
import { folderWith } from "../../support/process.js";

const FIXABLE = "image: redis:7\n";
const WARNED = "debug: False\n";
const requiring = (key) => JSON.stringify({ required: [key], additionalProperties: { type: "number" } });
const read = (folder, name) => readFileSync(join(folder, name), "utf8");
const placesIn = ({ stdout }) => JSON.parse(stdout).map(({ file, line }) => `${file}:${line}`);

test("excluded files are skipped, with a note if they are named", () => {
  const top = folderWith({
    ".modcfgrc.mcfg": 'exclude: ["test/fixtures"]\ngitignore: true\n',
    ".gitignore": "dist/",
    "test/fixtures/a.mcfg": FIXABLE,
    "dist/a.mcfg": FIXABLE,
    "one/a.mcfg": FIXABLE,
    "two/a.mcfg": FIXABLE,
    "a.mcfg": FIXABLE,
  });
  const flags = ["--exclude", "one", "--exclude", "./two/**"];
  expect(modcfg(top, ["check", "--fix", ".", ...flags])).toEqual({
    status: 0,
    stdout: "fixed 1 problem\n0 problems in 2 files\n",
    stderr: "",
  });
  expect(modcfg(join(top, "test"), ["check", "--json", "fixtures/a.mcfg", join(top, "dist/a.mcfg")])).toEqual({
    status: 0,
    stdout: "[]\n",
    stderr: expect.stringMatching(/^note: fixtures.a.mcfg is skipped.*"exclude".*\nnote: .*"gitignore" in \.\..*\n$/),
  });
  expect(modcfg(top, ["fmt", "--check", ".", ...flags])).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(modcfg(top, ["types", ".", ...flags]).status).toBe(0);
  expect(readdirSync(top, { recursive: true }).filter((name) => name.endsWith(".ts"))).toHaveLength(1);
});

test("each file follows its nearest project file, and a strict warning is listed", () => {
  const top = folderWith({
    ".modcfgrc.mcfg": "strict: true",
    "a.mcfg": WARNED,
    "lenient/.modcfgrc.mcfg": "",
    "lenient/a.mcfg": WARNED,
  });
  const { status, stdout } = modcfg(top, ["check", ".", "--json"]);
  expect([status, JSON.parse(stdout)]).toMatchObject([1, [{ file: "a.mcfg", severity: "warning" }]]);
  expect(modcfg(top, ["check", "lenient"]).status).toBe(0);
  expect(modcfg(top, ["check", "lenient", "--strict"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("strict check fails"),
  });
  expect(modcfg(top, ["check", "-"], { input: WARNED }).status).toBe(1);
});

test("schemas apply by glob, below #:schema and --schema, and never to the project file", () => {
  const top = folderWith({
    ".modcfgrc.mcfg": 'schemas:\n  "far/*": "https://example.com/a.json"\n  "*.mcfg": "./glob.json"',
    ...Object.fromEntries(["glob", "line", "flag"].map((key) => [`${key}.json`, requiring(key)])),
    "deep/a.mcfg": "a: 1",
    "far/a.mcfg": "a: 1",
    "far/b.mcfg": "a: 1",
    "own.mcfg": "#:schema ./line.json\na: 1",
  });
  const messagesOf = (...flags) =>
    JSON.parse(modcfg(top, ["check", ".", "--json", ...flags]).stdout).map(
      ({ file, line, message }) => `${file}:${line} ${/URL|glob|line|flag/.exec(message)}`,
    );
  expect(messagesOf()).toEqual([".modcfgrc.mcfg:2 URL", "deep/a.mcfg:1 glob", "own.mcfg:2 line"]);
  expect(messagesOf("--schema", "flag.json", "--exclude", "far")).toEqual([
    ".modcfgrc.mcfg:2 URL",
    "deep/a.mcfg:1 flag",
    "own.mcfg:2 flag",
  ]);
});

test("a broken project file is reported once, and none of its files is rewritten", () => {
  const files = { "p/.modcfgrc.mcfg": 'strict: true\nexclud: ["*.mcfg"]', "p/a.mcfg": FIXABLE, "p/b.mcfg": "a:   1" };
  const top = folderWith({ ...files, "other.mcfg": FIXABLE });
  const checked = modcfg(top, ["check", "--fix", "--json", "."]);
  expect([checked.status, placesIn(checked)]).toEqual([1, ["p/.modcfgrc.mcfg:2"]]);
  expect(checked.stderr).toContain("skipping 2 files until p/.modcfgrc.mcfg is corrected");
  expect(checked.stderr).toContain("p/.modcfgrc.mcfg is not fixed automatically");
  expect(modcfg(top, ["fmt", "p"]).status).toBe(1);
  for (const [name, text] of Object.entries(files)) expect(read(top, name)).toBe(text);
  expect(read(top, "other.mcfg")).toBe('image: "redis:7"\n');
});

test("annotations are escaped, and name a file from the repository's root", () => {
  const top = folderWith({ "app/a,b%.mcfg": "a: 5%0A\n", "app/w.mcfg": WARNED });
  const env = { ...process.env, GITHUB_WORKSPACE: top };
  const { status, stdout } = modcfg(join(top, "app"), ["check", ".", "--format", "github"], { env });
  expect(status).toBe(1);
  expect(stdout.split("\n").slice(0, 3)).toEqual([
    expect.stringMatching(
      /^::error file=app\/a%2Cb%25.mcfg,line=1,col=4,title=[\w-]+::app\/a,b%25.mcfg:1:4: .*%0A.*5%250A/,
    ),
    expect.stringMatching(/^::warning file=app\/w.mcfg,line=1,col=8,/),
    "1 problem in 2 files, and 1 warning",
  ]);
});

test("a user's text is no workflow command in any other line", () => {
  const top = folderWith({ "::notice::a.mcfg": `a: """\n  ::notice::hi\n  ##[group]hi\n"""\n${FIXABLE}` });
  const commandsIn = ({ stdout, stderr }) => `${stdout}${stderr}`.match(/^\s*::\w+|##\[/gm);
  const run = (args, GITHUB_ACTIONS) => modcfg(top, args, { env: { ...process.env, GITHUB_ACTIONS } });
  expect(commandsIn(run(["check", ".", "--diff"], "true"))).toHaveLength(2);
  expect(commandsIn(run(["check", ".", "--diff", "--format", "github"], ""))).toBeNull();
  const formatted = run(["fmt", "--check", "."], "true");
  expect([commandsIn(formatted), formatted.stderr]).toEqual([null, expect.stringContaining("notice")]);
});
