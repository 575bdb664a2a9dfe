// Takes the place of `node:path`, of which the table of formats imports this one function.
export const basename = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
