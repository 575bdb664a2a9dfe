// What the rewritten source asks. In a test's own process, `repeat-tests.js` sets the state; in a child, the environment does.
const { MUTANT, MUTANTS_REACHED } = globalThis.process?.env ?? {};

export const state = (globalThis.mutationState ??= {
  active: MUTANT ? Number(MUTANT) : undefined,
  log: MUTANTS_REACHED,
  reached: new Set(),
  steps: 0,
  maxSteps: Infinity,
});

export function isMutated(id) {
  if (++state.steps > state.maxSteps) throw new Error("this mutant seems to loop for ever");
  if (state.active !== undefined) return id === state.active;
  if (state.log && !state.reached.has(id)) process.getBuiltinModule("fs").appendFileSync(state.log, `${id}\n`);
  state.reached.add(id);
  return false;
}
