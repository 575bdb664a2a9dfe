export function readNumber(written: string): number | bigint {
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
