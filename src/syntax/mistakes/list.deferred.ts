// The code that describes mistakes. The built package loads it on the first call: see scripts/build/deferred.js.
import { listMistakes } from "./list.js";

const mistakes = { listMistakes };

export const loadMistakes = (): typeof mistakes => mistakes;
