const ZERO = 48;

/** Returns the value of the decimal digits from `start` to `end`, or NaN if the range holds anything else. */
export function readDigits(text: string, start: number, end: number): number {
  let number = 0;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    number = number * 10 + digit;
  }
  return number;
}

/**
 * Returns the value of the valid number from `start` to `end`. An integer outside the safe range becomes a `bigint`.
 */
export function readNumber(text: string, start: number, end: number): number | bigint {
  const whole = readDigits(text, start, end);
  if (whole <= Number.MAX_SAFE_INTEGER) return whole;
  const written = text.slice(start, end);
  const number = Number(written);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER || /[.eE]/.test(written) ? number : BigInt(written);
}

/** Writes any number but NaN so that it reads back as itself. */
export function writeNumber(number: number): string {
  if (Object.is(number, -0)) return "-0.0";
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return String(number);
  if (!Number.isFinite(number)) return number > 0 ? "1e999" : "-1e999";
  // Without a point or an exponent it would come back as a bigint.
  const written = String(number);
  return written.includes("e") ? written : `${written}.0`;
}

/** A number whose spelling is kept when it is written, such as `1.10`. */
export class WrittenNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/**
 * Parses text as a decimal number, or returns `undefined` if it is none. An integer outside the safe range becomes a
 * `bigint`.
 */
export function parseNumber(text: string): number | bigint | undefined {
  return NUMBER.test(text) ? readNumber(text, 0, text.length) : undefined;
}

/** Returns `text` as a `WrittenNumber` if it spells exactly `number` in both ModCFG and TOML, and else `undefined`. */
export function toWrittenNumber(number: number, text: string): WrittenNumber | undefined {
  const isExact = /^[+-]?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/.test(text) && Object.is(Number(text), number);
  return isExact ? new WrittenNumber(text) : undefined;
}
