import { serve } from "../../../src/tools/lsp/server.js";
import { version } from "../package.json";

serve(version);
