// Brackets, laid out as the formatter would, so that formatting changes nothing.
import { isContainer, type Container, type Draft } from "./nodes.js";
import { deeperThan, minDisplayWidth, maxDisplayWidth, writeFlat, type Layout } from "./layout.js";
import { needsLineOfItsOwn } from "./portable.js";

function someScalar(node: Draft, test: (node: Draft) => boolean): boolean {
  return isContainer(node) ? node.values.some((value) => someScalar(value, test)) : test(node);
}

function fillNumbers(numbers: string[], indentation: string, width: number): string {
  let lines = "";
  let line = `${indentation}${numbers[0]},`;
  for (const number of numbers.slice(1)) {
    if (line.length + number.length + 2 <= width) {
      line += ` ${number},`;
    } else {
      lines += `${line}\n`;
      line = `${indentation}${number},`;
    }
  }
  return `${lines}${line}\n`;
}

function writeEntries({ keys, values }: Container, indentation: string, layout: Layout): string {
  if (!keys && values.every((value): value is string => typeof value === "string" && /^[-\d]/.test(value))) {
    return fillNumbers(values, indentation, layout.width);
  }
  let lines = "";
  for (const [index, value] of values.entries()) {
    const start = keys ? indentation + keys[index] + layout.separator : indentation;
    lines += `${start}${writeBracketed(value, `${start},`, indentation, layout)},\n`;
  }
  return lines;
}

/** `rest` is all else that stands on its line. */
export function writeBracketed(node: Draft, rest: string, indentation: string, layout: Layout): string {
  const flat = writeFlat(node, layout.separator, layout.width - minDisplayWidth(rest));
  if (!isContainer(node) || node.values.length === 0) return flat!;
  const mayFit = flat !== undefined && minDisplayWidth(rest + flat) <= layout.width;
  if (
    mayFit &&
    maxDisplayWidth(rest + flat) <= layout.width &&
    !(layout.portable && someScalar(node, needsLineOfItsOwn))
  ) {
    return flat;
  }
  const entries = writeEntries(node, deeperThan(indentation, layout), layout);
  if (node.keys) return `{\n${entries}${indentation}}`;
  // Open braces stay open, but only a comment keeps the formatter from joining a list that fits.
  return `[${mayFit ? " # one a line" : ""}\n${entries}${indentation}]`;
}
