import { serve } from "../../../src/lsp/server.js";
import { version } from "../package.json";

serve(version);
