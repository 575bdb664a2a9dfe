// The code behind `loadAs`. The built package loads it on the first call: see scripts/build/deferred.js.
import { loadAndValidate } from "./load-and-validate.js";

const schemas = { loadAndValidate };

export const loadSchemas = (): typeof schemas => schemas;
