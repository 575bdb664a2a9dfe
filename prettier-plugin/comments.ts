// Prettier's own attachment of comments ignores indentation, so the plugin uses ours.
export { attachComments, type Entry, type Outline, type Remark } from "../src/comments/attach.js";
