// Compares with Python's modcfg 0.1.3 on generated values: we read what it writes, and it reads our portable output.
// Usage: node scripts/compare-python.js [count] [seed]. It installs that package into a temporary environment.
import fc from "fast-check";
import { EnumMember, Module, Temporal, defineEnum, dumps, loads } from "modcfg";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { root, run } from "./toolchain.js";

const [count = 2000, seed = 1] = process.argv.slice(2).map(Number);
const enums = [defineEnum("Color", ["red", "green", "orange"]), defineEnum("Fruit", ["lime", "orange"])];

const pieces = [
  ..."\"'\\ \t\n\n\r#:,-[]{}()\0\u00a0\u200bé字😀",
  '"""',
  "word",
  "a",
  "1",
  "true",
  "null",
  "mod",
  "date",
  "t",
];
const string = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((all) => all.join(""));
const name = fc.oneof(fc.constantFrom("a", "b", "name", "trueish"), string);
const time = fc
  .date({ min: new Date("0001-01-02"), max: new Date("9999-12-30"), noInvalidDate: true })
  .map((date) => Temporal.PlainDateTime.from(date.toISOString().slice(0, -1)));
const scalar = fc.oneof(
  { weight: 4, arbitrary: name },
  fc.integer(),
  fc.double({ noNaN: true }),
  fc.constantFrom(true, false, null, 10n ** 30n, enums[0].red, enums[1].orange),
  fc.oneof(
    time,
    time.map((each) => each.toPlainDate()),
    time.map((each) => each.toZonedDateTime("-03:30")),
  ),
);
const { container } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, scalar, tie("container")),
  container: fc.oneof(
    fc.array(tie("value"), { maxLength: 4 }),
    fc.array(fc.tuple(name, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
  ),
}));
const module = fc.tuple(name, container).map((parts) => new Module(...parts));

function tag(value) {
  if (value instanceof Module) return ["module", value.name, tag(value.contents)];
  if (value instanceof EnumMember) return ["enum", value.enumName, value.name];
  if (value instanceof Temporal.PlainDate) return ["date", String(value)];
  if (value instanceof Temporal.PlainDateTime) return ["datetime", String(value)];
  if (value instanceof Temporal.ZonedDateTime) return ["datetime", value.toString({ timeZoneName: "never" })];
  if (Object.is(value, -0)) return ["float", "-0.0"];
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return ["int", String(value)];
  if (typeof value === "number") return ["float", String(value)];
  if (Array.isArray(value)) return ["list", ...value.map(tag)];
  if (value === null || typeof value !== "object") return ["plain", value];
  return ["map", ...Object.entries(value).map(([key, each]) => [key, tag(each)])];
}

function askPython(cases) {
  const environment = mkdtempSync(join(tmpdir(), "modcfg-python-"));
  try {
    run("python3", ["-m", "venv", environment]);
    run(join(environment, "bin/pip"), ["install", "--quiet", "--disable-pip-version-check", "modcfg==0.1.3"]);
    const options = {
      input: cases.map((each) => JSON.stringify(each)).join("\n"),
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    };
    const output = execFileSync(join(environment, "bin/python"), [join(root, "scripts/compare-python.py")], options);
    return output
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  } finally {
    rmSync(environment, { recursive: true });
  }
}

function readsAs(text, tagged) {
  try {
    return isDeepStrictEqual(tag(loads(text, { enums })), tagged);
  } catch {
    return false;
  }
}

const documents = fc.sample(fc.array(fc.oneof(container, module), { minLength: 1, maxLength: 3 }), {
  numRuns: count,
  seed,
});
const cases = documents.map((items) => ({ items: tag(items), portable: dumps(items, { portable: true }) }));
const answers = askPython(cases);
const written = answers.filter(({ text }) => text !== null);
const failures = answers.flatMap(({ text, readsOurs }, index) => [
  ...(readsOurs ? [] : [`Python misreads ${JSON.stringify(cases[index].portable)}`]),
  ...(text === null || readsAs(text, cases[index].items) ? [] : [`We misread ${JSON.stringify(text)}`]),
]);
for (const failure of failures.toSorted((a, b) => a.length - b.length).slice(0, 20)) console.log(failure);
console.log(`${count} portable texts, ${written.length} that Python writes and reads back: ${failures.length} misread`);
process.exitCode = failures.length > 0 || written.length === 0 ? 1 : 0;
