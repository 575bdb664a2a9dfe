import { performance } from "node:perf_hooks";
import { turnOrder } from "./builds.js";

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

async function time(work, repeats) {
  const start = performance.now();
  for (let count = 0; count < repeats; count++) {
    const result = work();
    if (result instanceof Promise) await result;
  }
  return (performance.now() - start) / repeats;
}

/** The median milliseconds of each work. They take turns, so that a busy machine slows all alike. */
export async function race(works, rounds = 7) {
  const entries = {};
  for (const [name, work] of Object.entries(works)) {
    const warmUntil = performance.now() + 150;
    let once;
    do once = await time(work, 1);
    while (performance.now() < warmUntil);
    entries[name] = { work, repeats: Math.ceil(20 / once), times: [] };
  }
  for (let round = 0; round < rounds; round++) {
    for (const name of turnOrder(Object.keys(works), round)) {
      const { work, repeats, times } = entries[name];
      times.push(await time(work, repeats));
    }
  }
  return Object.fromEntries(Object.entries(entries).map(([name, { times }]) => [name, median(times)]));
}

export const figure = (number) => (number >= 100 ? number.toFixed(0) : String(Number(number.toPrecision(2))));

/** Prints a Markdown table's head, and returns a function that prints a row. */
export function table(title, columns) {
  const row = (...cells) =>
    console.log(`| ${cells.map((cell) => (typeof cell === "number" ? figure(cell) : cell)).join(" | ")} |`);
  console.log(`\n${title}\n`);
  row(...columns);
  row(...columns.map(() => "---"));
  return row;
}
