import { writeOnOneLine } from "../dump/dumps.js";
import { mapScalars } from "../formats/write.js";
import { listKeys } from "../schema/keys.js";
import type { Shape } from "../schema/shape.js";
import { escapeInvisible } from "../syntax/characters.js";
import { writePath } from "../values/path.js";
import type { Setup } from "./resolve/setup.js";

export const show = (value: unknown): string =>
  writeOnOneLine(mapScalars(value, (scalar) => (Number.isNaN(scalar) ? "NaN" : scalar)));

function describeType(shape: Shape, levels = 3): string {
  const describeOne = (type: string): string => {
    if (type === "array") {
      return levels > 0 && shape.child(0).types.length > 0
        ? `list of ${describeType(shape.child(0), levels - 1)}`
        : "list";
    }
    return type !== "object" ? type : shape.keys.length > 0 ? `{ ${shape.keys.join(", ")} }` : "map";
  };
  return (shape.choices?.map(show) ?? shape.types.map(describeOne)).join(" | ") || "value";
}

export function writeHelp({ shape, secrets, options }: Setup): string {
  const entries = listKeys(shape).flatMap((key) => {
    const {
      path,
      shape: { keys, description },
    } = key;
    if (keys.length > 0) return description ? [[writePath(path), description]] : [];
    const need =
      key.default !== undefined
        ? `, default ${show(secrets.mask(key.default, path))}`
        : key.isRequired
          ? ", required"
          : "";
    const spellings = (options.sources ?? []).flatMap((source) => source.spell?.(path) ?? []);
    return [
      [
        `${writePath(path)}: ${describeType(key.shape)}${need}`,
        ...(description?.split("\n") ?? []),
        spellings.join(", "),
      ],
    ];
  });
  return entries.map((lines) => `${lines.filter(Boolean).map(escapeInvisible).join("\n    ")}\n`).join("");
}
