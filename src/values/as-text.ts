import { exactIso, temporalType, withShortZone } from "./date.js";
import { EnumMember, EnumRef } from "./enum.js";

/**
 * Converts a Temporal object to ISO 8601 text, with its zone's name if it has one, and an enum member or reference to
 * text such as `:Level.debug`. Returns other scalars unchanged.
 */
export function spellAsText(scalar: unknown): unknown {
  if (scalar instanceof EnumMember || scalar instanceof EnumRef) return String(scalar);
  if (temporalType(scalar) === undefined) return scalar;
  return withShortZone(exactIso(scalar));
}
