// Tabulates the generated lexer for ASCII. As code it is one huge function, and a short process would wait at its exit
// for V8 to optimise that.
import { readFileSync } from "node:fs";

/** Returns a C header. `wasmFile` is lexer-step.c, compiled. */
export function tabulate(wasmFile, parserSource) {
  const { step } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(wasmFile))).exports;
  const lexer = /^static bool ts_lex\([^]*?^}/m.exec(parserSource)[0];
  const states = [...lexer.matchAll(/^ {4}case (\d+):/gm)].map(([, state]) => Number(state));
  if (states.length > 0x7f || states.some((state, index) => state !== index)) {
    throw new Error("the lexer's states no longer fit in seven bits");
  }
  const columns = Array.from({ length: 0x80 }, (_, code) => states.map((state) => step(state, code) & 0xff).join());
  const distinct = [...new Set(columns)];
  return `static const uint8_t LEX_CLASS[] = {${columns.map((column) => distinct.indexOf(column))}};
static const uint8_t LEX_NEXT[][${states.length}] = {
${distinct.map((column) => `{${column}},`).join("\n")}
};
static const uint16_t LEX_ACCEPTS[] = {${states.map((state) => step(state, 0) >> 8)}};`;
}
