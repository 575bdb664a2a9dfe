// Writes maps and lists in brackets, laid out as the formatter would, so that formatting changes nothing.
import { isContainer, type ContainerNode, type DumpNode } from "./nodes.js";
import { deeperThan, minDisplayWidth, maxDisplayWidth, writeFlat, type DumpLayout } from "./layout.js";
import { needsLineOfItsOwn } from "./portable.js";

/** Returns whether any scalar in a node, at any depth, passes `test`. */
function someScalar(node: DumpNode, test: (node: DumpNode) => boolean): boolean {
  return isContainer(node) ? node.values.some((value) => someScalar(value, test)) : test(node);
}

/** Writes numbers on indented lines, as many on each as fit in `width`, and each with a comma. */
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

/**
 * Writes the lines between expanded brackets: one entry a line with its comma, except that numbers fill their lines.
 */
function writeEntries({ keys, values }: ContainerNode, indentation: string, layout: DumpLayout): string {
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

/**
 * Writes a value without blocks: on one line if it fits, and else in brackets over several lines.
 * `rest` is the other text on its line, which counts towards the width but is not written.
 */
export function writeBracketed(node: DumpNode, rest: string, indentation: string, layout: DumpLayout): string {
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
  // The formatter leaves expanded braces alone, but only a comment keeps it from joining a list that fits.
  return `[${mayFit ? " # one a line" : ""}\n${entries}${indentation}]`;
}
