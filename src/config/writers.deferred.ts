// The code that writes settings, to a file or for people to read. The built package loads it on the first call: see
// scripts/build/deferred.js.
import { mapScalars, writeAs } from "../formats/write.js";
import { writeEnvExample } from "./env-example.js";
import { writeHelp } from "./help.js";
import { writeDefaults } from "./save/defaults.js";
import { writeMigrated } from "./save/migrate.js";
import { save } from "./save/save.js";

const writers = { mapScalars, save, writeAs, writeDefaults, writeEnvExample, writeHelp, writeMigrated };

export const loadWriters = (): typeof writers => writers;
