import * as prettier from "prettier";
import plugin from "../../prettier-plugin/index.js";

export const format = (text, options) => prettier.format(text, { parser: "modcfg", plugins: [plugin], ...options });
