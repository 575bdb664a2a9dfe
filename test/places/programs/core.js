// The core's real work. It needs nothing of Node's.
import { ModCFGSyntaxError, Module, Temporal, defineEnum, dumps, loads } from "modcfg";

export function coreWork() {
  const Mode = defineEnum("Mode", ["production", "debug"]);
  const items = loads("module café:\n  mode = :debug\n  since = date(2021-04-19)\n", { enums: [Mode] });
  const { mode, since } = items[0].contents;
  let mistake;
  try {
    loads("a: 1\nversion: 1.2.3\n");
  } catch (error) {
    mistake = error instanceof ModCFGSyntaxError ? `${error.code} ${error.line}:${error.column}` : String(error);
  }
  return {
    hasItsClasses: items[0] instanceof Module && mode === Mode.debug && since instanceof Temporal.PlainDate,
    nextDay: String(since.add({ days: 1 })),
    mistake,
    dumped: dumps(items),
  };
}
