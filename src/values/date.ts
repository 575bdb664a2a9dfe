import { shorten } from "../text/characters.js";
import { MALFORMED_DATE } from "../syntax/mistakes/date.js";
import { suggest, type ProblemDescription } from "../syntax/problem.js";
import { readDigits } from "./number.js";
import { Temporal } from "./temporal.js";

/** The value of a `date(…)` or a `datetime(…)`. */
export type DateValue = Temporal.PlainDate | Temporal.PlainDateTime | Temporal.ZonedDateTime;

const DAY = /^[^(]*\(\s*\d{4}-\d\d-\d\d/;
const NO_TIME = /^\s*\)/;
const TIME =
  /^(?:[T ](\d\d)(?::(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?)?)?(?:(Z|[+-]\d\d:?\d\d)(?:\[([A-Za-z][\w+/-]*)\])?)?\s*\)/;

function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

function badDate(reason: string, hint: string): ProblemDescription {
  return { code: "bad-date", reason, hint };
}

/**
 * Combines a local time with its UTC offset and optional zone name into a `ZonedDateTime`. Returns a problem if the
 * offset or the zone does not exist, or if they do not agree at that time.
 */
function applyTimeZone(
  time: Temporal.PlainDateTime,
  offset: string,
  zone: string | undefined,
): DateValue | ProblemDescription {
  const withOffset = `${time.toString()}${offset}`;
  try {
    return Temporal.ZonedDateTime.from(`${withOffset}[${zone ?? (offset === "Z" ? "UTC" : offset)}]`);
  } catch {
    if (!/^(Z|.([01]\d|2[0-3]):?[0-5]\d)$/.test(offset)) {
      return badDate(`there is no offset ${offset}`, "offsets run to 23:59");
    }
  }
  try {
    const actual = time.toZonedDateTime(zone!);
    if (!actual.toPlainDateTime().equals(time)) {
      return badDate(`the clocks of ${zone} skip this time`, "choose another");
    }
    return badDate(`at this time, ${zone} is not at ${offset}`, `its offset is ${actual.offset}`);
  } catch {
    return badDate("there is no time zone of this name", "write a name such as [Europe/Oslo], or leave it out");
  }
}

/**
 * Parses `date(…)` or `datetime(…)` into a Temporal object, or returns what is wrong with it. The fields' ranges are
 * checked here, since Temporal would silently change a 60th second.
 */
export function readDate(written: string): DateValue | ProblemDescription {
  if (!DAY.test(written)) return MALFORMED_DATE;
  const start = written.indexOf("-") - 4;
  const year = readDigits(written, start, start + 4);
  const month = readDigits(written, start + 5, start + 7);
  const day = readDigits(written, start + 8, start + 10);
  if (month < 1 || month > 12) return badDate(`there is no month ${month}`, "the order is year, month, day");
  const days = daysInMonth(year, month);
  if (day < 1 || day > days) {
    return badDate(`there is no day ${day} in ${written.slice(start, start + 7)}`, `that month has ${days} days`);
  }
  const rest = written.slice(start + 10);
  const isDateTime = written.startsWith("datetime");
  if (!isDateTime && (rest === ")" || NO_TIME.test(rest))) return new Temporal.PlainDate(year, month, day);

  const parts = TIME.exec(rest);
  if (!parts) return MALFORMED_DATE;
  if (!isDateTime) {
    const correction = written.replace("date", "datetime");
    return { ...badDate("date() takes no time", `write ${shorten(correction)}`), suggestions: suggest(correction) };
  }
  const [, hh = "0", min = "0", ss = "0", fraction = "", offset, zone] = parts;
  const hour = Number(hh);
  const minute = Number(min);
  const second = Number(ss);
  if (hour > 23 || minute > 59 || second > 59) {
    return badDate("there is no such time", "times run from 00:00:00 to 23:59:59");
  }
  const nano = Number(fraction.padEnd(9, "0"));
  const milli = Math.floor(nano / 1e6);
  const micro = Math.floor(nano / 1e3) % 1e3;
  const time = new Temporal.PlainDateTime(year, month, day, hour, minute, second, milli, micro, nano % 1e3);
  return offset === undefined ? time : applyTimeZone(time, offset, zone);
}

/** Returns the type of a Temporal object of any implementation, such as "PlainDate", or else `undefined`. */
export function temporalType(value: unknown): string | undefined {
  const tag = (value as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
  if (tag === "Temporal.PlainDate") return "PlainDate"; // the most common type needs no new string
  return typeof tag === "string" && tag.startsWith("Temporal.") ? tag.slice("Temporal.".length) : undefined;
}

const WRITTEN_TYPES: ReadonlySet<unknown> = new Set(["PlainDate", "PlainDateTime", "ZonedDateTime", "Instant"]);

/**
 * Returns whether a value can be written as a date: a `Date`, `PlainDate`, `PlainDateTime`, `ZonedDateTime` or
 * `Instant`.
 */
export function isDate(value: object): boolean {
  return WRITTEN_TYPES.has(temporalType(value)) || Object.prototype.toString.call(value) === "[object Date]";
}

/** Wraps ISO 8601 text in `date(…)`, or in `datetime(…)` if it has a time. */
export function wrapDate(iso: string): string {
  return `${iso.length > "2021-04-19".length ? "datetime" : "date"}(${iso})`;
}

/**
 * Removes a zone name that only repeats the offset: `+00:00[UTC]` becomes `Z`, and `+02:00[+02:00]` becomes `+02:00`.
 */
export function withShortZone(iso: string): string {
  return iso.replace(/\+00:00\[UTC\]$/, "Z").replace(/\[[+-][\d:]+\]$/, "");
}

/**
 * Returns ISO 8601 text that reads back as exactly this Temporal object. The usual text rounds an offset to minutes, so
 * where a zone once moved its clocks by seconds, it can name another instant. Such a time is written in UTC, with its
 * zone.
 */
export function exactIso(value: unknown): string {
  const iso = String(value);
  if (temporalType(value) !== "ZonedDateTime" || iso >= "1973") return iso;
  const time = value as Temporal.ZonedDateTime;
  const readBack = (time.constructor as typeof Temporal.ZonedDateTime).from(iso);
  return readBack.epochNanoseconds === time.epochNanoseconds
    ? iso
    : `${time.toInstant().toString()}${iso.slice(iso.indexOf("["))}`;
}

/** Writes a value that `isDate` accepts as `date(…)` or `datetime(…)`, or returns why ModCFG cannot hold it. */
export function writeDate(value: object): string | ProblemDescription {
  const type = temporalType(value);
  const day = type === "PlainDate" ? value.toString() : "";
  if (day.length === "2021-04-19".length) return `date(${day})`;
  if (!type && Number.isNaN(Number(value))) return { code: "bad-value", reason: "this Date is invalid" };
  const iso = type ? exactIso(value) : (value as Date).toISOString().replace(/\.?0*Z$/, "Z");
  if (/^[+-]/.test(iso)) return { code: "bad-value", reason: "a year must be from 0 to 9999" };
  if (iso.includes("[u-ca=")) {
    return { code: "bad-value", reason: "a date must be in the ISO calendar", hint: 'use withCalendar("iso8601")' };
  }
  return wrapDate(withShortZone(iso.replace("T", " ")));
}
