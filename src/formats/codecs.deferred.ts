// The code of the formats besides ModCFG. The built package loads it on the first call: see scripts/build/deferred.js.
import { dotenvCodec } from "./dotenv.js";
import { iniCodec } from "./ini/ini.js";
import { jsonCodec } from "./json.js";
import { propertiesCodec } from "./properties.js";
import { tomlCodec } from "./toml/toml.js";
import { xmlCodec } from "./xml.js";
import { yamlCodec } from "./yaml/yaml.js";

const codecs = {
  dotenv: dotenvCodec,
  ini: iniCodec,
  json: jsonCodec,
  properties: propertiesCodec,
  toml: tomlCodec,
  xml: xmlCodec,
  yaml: yamlCodec,
};

export const loadCodecs = (): typeof codecs => codecs;
