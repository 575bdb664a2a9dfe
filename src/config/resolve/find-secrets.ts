// Finds where the secrets of one load have spread beyond their own paths, so that `Masker` can hide them there too.
import type { Path } from "../../errors.js";
import type { Secrets } from "../../schema/secrets/secrets.js";
import { isSearchable, leafTexts } from "../../schema/secrets/texts.js";
import { listKeys } from "../../schema/shape/keys.js";
import { looseName } from "../../schema/shape/names.js";
import type { Shape } from "../../schema/shape/shape.js";
import { UntypedText } from "../../schema/validate/text.js";
import { leavesOf } from "../../values/leaves.js";
import { pathStartsWith } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { layerValueAt, layersAt, type Layer } from "../layer.js";
import { findParameter, parameterNames, takesPlaceholders } from "./placeholders.js";

// The text of a secret parameter that is missing. Giving it one hides a value that took the fallback too.
const MISSING_PARAMETER = "\0";

/** A leaf as its source gave it, before placeholders were filled in and text was typed. */
interface SourceLeaf {
  /** The leaf's layer, after those two steps. */
  layer: Layer;
  path: Path;
  value: unknown;
  /** The names of the parameters that its placeholders use. */
  parameters: string[];
}

/** A setting into which a placeholder has put a secret parameter, as in `url: "db://me:${password}@host"`. */
export interface SecretParameterUse {
  layer: Layer;
  path: Path;
  /** The texts of those parameters. */
  texts: string[];
}

/** A key that follows a secret in packed text. In `password:ab;cd=1`, `cd=1` may be the rest of the password. */
export interface SecretFragment {
  path: Path;
  /** Whether the schema or another layer has the key too, so that it is probably a real setting. */
  isKnown: boolean;
}

/** Lists the leaves of all layers as their sources gave them. `typed` maps each source's layer to its typed copy. */
export function sourceLeaves(typed: Map<Layer, Layer>): SourceLeaf[] {
  return [...typed].flatMap(([source, layer]) =>
    leavesOf(source.value, source.path).map(([path, value]) => {
      return { layer, path, value, parameters: takesPlaceholders(source) ? parameterNames(value) : [] };
    }),
  );
}

/** Returns the settings that placeholders fill with a parameter. After `db: "${main}"`, `main.pw` fills `db.pw`. */
function settingsFilledBy(parameterPath: Path, leaves: SourceLeaf[]): Path[] {
  return leaves.flatMap(({ path, parameters }) =>
    parameters
      .map((name) => name.split("."))
      .filter((used) => pathStartsWith(parameterPath, used))
      .map((used) => [...path, ...parameterPath.slice(used.length)]),
  );
}

/**
 * Returns the settings whose placeholders use a secret parameter. A parameter, or a part of one, is secret if `secrets`
 * names it, or if any placeholder puts it into a secret setting.
 */
export function findSecretParameterUses(secrets: Secrets, leaves: SourceLeaf[], params: Layer[]): SecretParameterUse[] {
  const usedInSecrets = leaves.flatMap(({ path, parameters }) =>
    secrets.covers(path) ? parameters.map(looseName) : [],
  );
  const isSecret = (name: string, part: Path): boolean =>
    usedInSecrets.includes(looseName(name)) ||
    [part, ...settingsFilledBy(part, leaves)].some((path) => secrets.covers(path));
  const secretTextsOf = (name: string): string[] =>
    leavesOf(findParameter(name, params) ?? MISSING_PARAMETER, name.split(".")).flatMap(([part, value]) =>
      isSecret(name, part) ? leafTexts(value) : [],
    );
  return leaves
    .map(({ layer, path, parameters }) => ({ layer, path, texts: parameters.flatMap(secretTextsOf) }))
    .filter(({ texts }) => texts.length > 0);
}

/** Returns the keys that follow a secret in packed text. Text in braces has none, since its quotes end each value. */
export function findSecretFragments(
  secrets: Secrets,
  shape: Shape,
  leaves: SourceLeaf[],
  layers: Layer[],
): SecretFragment[] {
  const mayBePacked = ({ value }: SourceLeaf): boolean => value instanceof UntypedText && !/^\s*\{/.test(value.text);
  return leaves.filter(mayBePacked).flatMap(({ layer, path }) => {
    const map = layerValueAt(layer, path);
    const keys = isPlainObject(map) ? Object.keys(map) : [];
    const firstSecret = keys.findIndex((key) => secrets.covers([...path, key]));
    if (firstSecret < 0) return [];
    return keys.slice(firstSecret + 1).map((key) => ({
      path: [...path, key],
      isKnown: shape.at(path).keys.includes(key) || layersAt({ layers }, [...path, key]).length > 1,
    }));
  });
}

/** Returns the texts of the secrets in all layers, defaults and used parameters, except those too short to search for. */
export function findSecretTexts(secrets: Secrets, shape: Shape, layers: Layer[], uses: SecretParameterUse[]): string[] {
  const values = layers.flatMap((layer) => leavesOf(layer.value, layer.path));
  const defaults = listKeys(shape).flatMap((key) => (key.default === undefined ? [] : leavesOf(key.default, key.path)));
  return [
    ...[...values, ...defaults].flatMap(([path, leaf]) => (secrets.covers(path) ? leafTexts(leaf) : [])),
    ...uses.flatMap((use) => use.texts),
  ].filter(isSearchable);
}
