import { exactIso, temporalType, withShortZone } from "./date.js";
import { EnumMember, EnumRef } from "./enum.js";

/** A date in ISO 8601, with its zone's name if it has one, and an enum as its reference. Other scalars stay. */
export function spellAsText(scalar: unknown): unknown {
  if (scalar instanceof EnumMember || scalar instanceof EnumRef) return String(scalar);
  if (temporalType(scalar) === undefined) return scalar;
  return withShortZone(exactIso(scalar));
}
