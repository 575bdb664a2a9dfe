// Only the benchmark needs this peer, so it is installed here, when it is first imported.
import { installTools } from "../../scripts/toolchain.js";

installTools(import.meta.dirname);
export default (await import("json5")).default;
