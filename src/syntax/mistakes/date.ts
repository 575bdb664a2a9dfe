import type { ProblemDescription } from "../problem.js";

/** The problem of a date in a wrong form. It has a file of its own, since the loader needs it without value.ts. */
export const MALFORMED_DATE: ProblemDescription = {
  code: "bad-date",
  reason: "this is not how a date is written",
  hint: "write date(2021-04-19) or datetime(2021-04-19 10:30:00), the latter also with Z or +02:00",
};
