import { ModCFGError, withHint, type Path } from "../errors.js";
import { isWord, quoteForMessage, toLiteral } from "../text/characters.js";
import { readString } from "./string.js";
import { isPlainObject, setKey } from "./value.js";

/** Writes a path as text, such as `server.routes[0]["display name"]`. */
export function writePath(path: Path): string {
  const steps = path.map((step, index) => {
    if (typeof step === "number") return `[${step}]`;
    return isWord(step) ? `${index > 0 ? "." : ""}${step}` : `[${toLiteral(step)}]`;
  });
  return steps.join("");
}

/** Puts a path before a reason, as in `server.port: is missing`. An empty path adds no prefix. */
export function prefixWithPath(path: Path, reason: string): string {
  return path.length > 0 ? `${writePath(path)}: ${reason}` : reason;
}

const STEP = /(?:^|(?<!^)\.)([^.[\]"']+)|\[(\d+)\]|\[("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\]/sy;

/** Throws a `bad-path` error, with a hint on how paths are written. */
function refusePath(reason: string): never {
  const hint = 'write a path as server.routes[0].path or server["display name"]';
  throw new ModCFGError("bad-path", withHint(reason, hint), { reason, hint });
}

/** Parses a path such as `routes[0].path` into its steps, or checks an array of steps. Throws if it is malformed. */
export function toPath(path: string | Path): Path {
  if (typeof path !== "string") {
    const isStep = (step: unknown): boolean =>
      typeof step === "string" || (Number.isInteger(step) && Number(step) >= 0);
    return Array.isArray(path) && path.every(isStep) ? path : refusePath("a path holds keys, and indexes from 0");
  }
  const steps: (string | number)[] = [];
  for (let offset = 0; offset < path.length; offset = STEP.lastIndex) {
    STEP.lastIndex = offset;
    const [, name, index, quoted] = STEP.exec(path) ?? [];
    const step = quoted ? readString(quoted) : index ? Number(index) : name;
    if (step === undefined || typeof step === "object") {
      refusePath(`the path ${quoteForMessage(path)} cannot be read from its character ${offset + 1} on`);
    }
    steps.push(step);
  }
  return steps;
}

/** Returns a step as a list index, or `undefined` if it is none. "0" counts, so that `pets.0` can mean `pets[0]`. */
export function toIndex(step: string | number): number | undefined {
  return typeof step === "number" ? step : /^(0|[1-9]\d*)$/.test(step) ? Number(step) : undefined;
}

/** Returns the value at a path, or `undefined` if there is none. Follows only own keys and indexes. */
export function valueAt(value: unknown, path: Path): unknown {
  for (const step of path) {
    if (Array.isArray(value)) value = value[toIndex(step) ?? value.length];
    else value = isPlainObject(value) && Object.hasOwn(value, step) ? value[step] : undefined;
  }
  return value;
}

/** Returns a string that identifies a path, as a key of a `Map` or a `Set`. The steps 0 and "0" are the same. */
export function pathKey(path: Path): string {
  return path.join("\0");
}

/** Returns whether a path is `prefix` or lies under it. The steps 0 and "0" are the same. */
export function pathStartsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((step, index) => String(step) === String(path[index]));
}

/** One change of a value at a path. `insert` shifts a list's later items, whereas `set` replaces one. */
export interface Change {
  kind: "set" | "insert" | "delete";
  path: Path;
  value?: unknown;
}

/** Returns a copy of `old` with the change applied, which shares all unchanged parts. Creates missing parents. */
export function withChange(old: unknown, { kind, path, value }: Change): unknown {
  const [step, ...rest] = path;
  if (step === undefined) return value;
  const child = withChange(valueAt(old, [step]), { kind, path: rest, value });
  const action = rest.length > 0 ? "set" : kind;
  if (Array.isArray(old) || (typeof step === "number" && !isPlainObject(old))) {
    const list: unknown[] = Array.isArray(old) ? old : [];
    return list.toSpliced(Number(step), action === "insert" ? 0 : 1, ...(action === "delete" ? [] : [child]));
  }
  const map = isPlainObject(old) ? { ...old } : {};
  if (action === "delete") delete map[step];
  else setKey(map, String(step), child);
  return map;
}
