import { fileURLToPath } from "node:url";

/** The path of a file or folder in files/. */
export const here = (name) => fileURLToPath(new URL(`files/${name}`, import.meta.url));
