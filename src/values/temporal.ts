export { Temporal } from "../platform/eager.js";
