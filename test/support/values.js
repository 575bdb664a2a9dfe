// Generated values, for the laws of `dumps`.
import fc from "fast-check";
import { EnumRef, Module, Temporal } from "../../src/index.js";
import { Color, Fruit } from "./cases.js";

/** Seeded. Set SEED and RUNS to search further. */
export const runs = (count) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Math.ceil(count * Number(process.env.RUNS ?? 1)),
});

const PIECES = [
  ...`"'\\ \t\n\r\n\n#:,-[]{}\0\x1b\x7f\u00a0\u0085\u2028\ufeff\ufffd\u200b\u0301é字😀`,
  "\ud800",
  "\udc00",
  '"""',
  "'''",
  '""',
  "  ",
  "C:\\",
  "\\n",
  "\\U00110000",
  "a",
  "word",
  "1",
  "some longer text",
  "true",
  "null",
  "False",
  "None",
  "\b",
  "mod",
  "Module",
  "date",
  "t",
  "r",
  "__proto__",
  "constructor",
  "toJSON",
  "date(2021-04-19)",
  ":red",
];

export const strings = fc.array(fc.constantFrom(...PIECES), { maxLength: 7 }).map((pieces) => pieces.join(""));
export const names = fc.oneof(fc.constantFrom("a", "b", "name", "port", "größe"), strings);

const plainTimes = fc
  .tuple(fc.date({ min: new Date("0001-01-02"), max: new Date("9999-12-30"), noInvalidDate: true }), fc.nat(999))
  .map(([date, nanosecond]) => Temporal.PlainDateTime.from(date.toISOString().slice(0, -1)).with({ nanosecond }));

export const dates = fc.oneof(
  plainTimes,
  plainTimes.map((time) => time.toPlainDate()),
  fc
    .tuple(plainTimes, fc.constantFrom("UTC", "+00:00", "-03:30", "Europe/Oslo", "America/New_York"))
    .map(([time, zone]) => time.toZonedDateTime(zone)),
);

export const scalars = fc.oneof(
  { weight: 6, arbitrary: strings },
  { weight: 2, arbitrary: fc.integer() },
  { weight: 2, arbitrary: fc.double({ noNaN: true }) },
  fc.constantFrom(true, false, null, -0, Infinity, -Infinity, 2 ** 53, 1e21, 2n ** 53n, -(10n ** 30n)),
  fc.constantFrom(Color.red, Color.orange, Fruit.orange, new EnumRef("other"), new EnumRef("größe", "Other")),
  dates,
);

export function containersOf(scalar, name = names) {
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 4 }, scalar, scalar, tie("container")),
    container: fc.oneof(
      fc.array(tie("value"), { maxLength: 5 }),
      fc.array(fc.integer(), { maxLength: 30, size: "max" }),
      fc.array(fc.tuple(name, tie("value")), { maxLength: 5 }).map(Object.fromEntries),
      fc.array(fc.tuple(name, tie("value")), { maxLength: 2 }).map(Object.fromEntries),
    ),
  })).container;
}

export const containers = containersOf(scalars);

export const items = fc.oneof(
  containers,
  containers,
  fc.tuple(names, containers).map(([name, contents]) => new Module(name, contents)),
);
