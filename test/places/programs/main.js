import { coreWork } from "./core.js";
import { settingsWork } from "./settings.js";

console.log(JSON.stringify({ core: coreWork(), settings: settingsWork() }));
