// The polyfill is an ES module, which Jest cannot require. The build copies it into this file, as CommonJS.
export { Temporal } from "temporal-polyfill";
