// Installs the tarball, and runs real work in each place of docs/platforms.md. It needs Debian on x64.
// Usage: npm run test:places -- [arguments for Vitest]
import { join } from "node:path";
import { installFromDebian, root, run } from "./toolchain.js";

installFromDebian(["chromium", "wine", "wine64"]);
// The other Nodes must not take this one's place on the PATH.
run("npm", ["ci", "--ignore-scripts", "--no-bin-links", "--no-audit"], { cwd: join(root, "test/places") });
run("npm", ["exec", "--", "vitest", "run", "--mode", "places", ...process.argv.slice(2)]);
