// Builds the VS Code extension, and drives real VS Code and Neovim. It needs Debian on x64.
// Usage: npm run test:editors -- [arguments for Vitest]. Set SCREENSHOTS to a folder to keep pictures of each step.
import { findCodeServer, findNeovim, installFromDebian, run } from "./toolchain.js";

installFromDebian(["chromium", "build-essential", "python3-venv"]);
findCodeServer();
findNeovim();
run("npm", ["run", "vsix"]);
run("npm", ["exec", "--", "vitest", "run", "--mode", "editors", ...process.argv.slice(2)]);
