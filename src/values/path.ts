import { ModCFGError, withHint, type Path } from "../errors.js";
import { isWord, mention, toLiteral } from "../text/characters.js";
import { readString } from "./string.js";
import { isPlainObject, setKey } from "./value.js";

/** As `server.routes[0]["display name"]`. */
export function writePath(path: Path): string {
  const steps = path.map((step, index) => {
    if (typeof step === "number") return `[${step}]`;
    return isWord(step) ? `${index > 0 ? "." : ""}${step}` : `[${toLiteral(step)}]`;
  });
  return steps.join("");
}

/** A reason, after the path that it is about. */
export function atPath(path: Path, reason: string): string {
  return path.length > 0 ? `${writePath(path)}: ${reason}` : reason;
}

const STEP = /(?:^|(?<!^)\.)([^.[\]"']+)|\[(\d+)\]|\[("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\]/sy;

function refusePath(reason: string): never {
  const hint = 'write a path as server.routes[0].path or server["display name"]';
  throw new ModCFGError("bad-path", withHint(reason, hint), { reason, hint });
}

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
      refusePath(`the path ${mention(path)} cannot be read from its character ${offset + 1} on`);
    }
    steps.push(step);
  }
  return steps;
}

/** `pets.0` means `pets[0]` where `pets` is a list. */
export function toIndex(step: string | number): number | undefined {
  return typeof step === "number" ? step : /^(0|[1-9]\d*)$/.test(step) ? Number(step) : undefined;
}

/** Follows own keys and indexes only. */
export function valueAt(value: unknown, path: Path): unknown {
  for (const step of path) {
    if (Array.isArray(value)) value = value[toIndex(step) ?? value.length];
    else value = isPlainObject(value) && Object.hasOwn(value, step) ? value[step] : undefined;
  }
  return value;
}

/** For a `Map` or a `Set` of paths. */
export function pathKey(path: Path): string {
  return path.join("\0");
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((step, index) => String(step) === String(path[index]));
}

/** One step from an old value to a new one. `insert` moves a list's later items along. */
export interface Change {
  kind: "set" | "insert" | "delete";
  path: Path;
  value?: unknown;
}

/** A copy with the change made, that shares all else. Missing parents are created. */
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
