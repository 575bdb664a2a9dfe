import { writeOnOneLine } from "../dump/dumps.js";
import type { Path } from "../errors.js";
import { mapScalars } from "../formats/write.js";
import { escapeInvisible } from "../syntax/characters.js";
import { valueAt, writePath } from "../values/path.js";
import type { Plan } from "./resolve/resolve.js";
import type { Shape } from "../schema/shape.js";

export interface Key {
  path: Path;
  shape: Shape;
  default: unknown;
  /** It is in a section that may be left out as a whole, or in one of several kinds. */
  isConditional: boolean;
  isRequired: boolean;
}

// Ends a schema that contains itself.
const MAX_LEVELS = 8;

/** The sections and keys of a shape, each section before its keys. */
export function listKeys(shape: Shape, outer?: Key): Key[] {
  if (outer && outer.path.length >= MAX_LEVELS) return [];
  const isConditional =
    outer !== undefined &&
    (outer.isConditional || !shape.isSection || (!outer.isRequired && outer.default === undefined));
  return shape.keys.flatMap((name) => {
    const inner = shape.child(name);
    const inherited = valueAt(outer?.default, [name]);
    const fallback = inherited === undefined ? inner.default : inherited;
    const key = {
      path: [...(outer?.path ?? []), name],
      shape: inner,
      default: fallback,
      isConditional,
      isRequired: fallback === undefined && shape.requires(name),
    };
    return [key, ...listKeys(inner, key)];
  });
}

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

export function writeHelp({ shape, secrets, options }: Plan): string {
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
