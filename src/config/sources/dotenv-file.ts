// The layers of a dotenv file.
import type { Layer } from "../layer.js";
import type { LoadedFile, SourceContext } from "./source.js";
import { variableLayers, type Variables } from "./variables.js";

export function dotenvLayers(file: LoadedFile, context: SourceContext): Layer[] {
  return variableLayers("", file.value as Variables, (name) => file.originOf([name]), context, { isDotenv: true });
}
