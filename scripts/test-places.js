// Installs the tarball, and runs real work in each place of docs/platforms.md. It needs Debian on x64.
// Usage: npm run test:places -- [arguments for Vitest]
import { findNode, installFromDebian, run } from "./toolchain.js";

installFromDebian(["chromium", "wine", "wine64", "python3", "git"]);
findNode(24); // which installs all of the places' tools
run("npm", ["exec", "--", "vitest", "run", "--mode", "places", ...process.argv.slice(2)]);
