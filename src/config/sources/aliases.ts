// The option `aliases` of `argv`: other names for flags.
import type { Path } from "../../errors.js";
import { looseName } from "../../schema/shape/names.js";
import { quoteForMessage } from "../../text/characters.js";
import { toPath, writePath } from "../../values/path.js";

/** Returns a key for comparing paths, which ignores case and the separators inside each step. */
const loosePathKey = (path: Path): string => path.map((step) => looseName(String(step))).join();

export class Aliases {
  /** The path that each alias stands for, such as `server.port` for `-p` or `--port`. */
  readonly flags = new Map<string, string>();

  constructor(names: Readonly<Record<string, string | Path>> = {}) {
    for (const [name, path] of Object.entries(names)) {
      if (!/^[^\s=-][^\s=]*$/.test(name)) {
        throw new TypeError(`an alias is a letter or a word without dashes before it, not ${quoteForMessage(name)}`);
      }
      this.flags.set(name.length === 1 ? `-${name}` : `--${name}`, writePath(toPath(path)));
    }
  }

  /** Returns the aliases of a setting, with their dashes: `["-p", "--port"]`. */
  namesOf(path: Path): string[] {
    return [...this.flags]
      .filter(([, flag]) => loosePathKey(toPath(flag)) === loosePathKey(path))
      .map(([name]) => name);
  }

  /**
   * Returns the long flag that an argument's name stands for, without dashes: `-p` gives `server.port`, and `--debug`
   * gives `debug`. Returns `undefined` if the name is neither an alias nor a long flag.
   */
  toLongFlag(name: string): string | undefined {
    const negated = name.startsWith("--no-") ? this.flags.get(name.replace("no-", "")) : undefined;
    return this.flags.get(name) ?? (negated ? `no-${negated}` : /^--(.+)/s.exec(name)?.[1]);
  }

  /** Returns whether an argument starts with a one-letter alias, as `-p80` does. */
  startsWithShortAlias(argument: string): boolean {
    return this.flags.has(argument.slice(0, 2));
  }

  /**
   * Splits the first one-letter alias off an argument, as getopt does: `-p80` gives `["-p=80"]`, and `-dv` gives
   * `["-d", "-v"]` if `-d` is a switch. Any other argument is returned alone.
   */
  splitShortFlags(argument: string, isSwitch: (flag: string) => boolean): string[] {
    const [name, rest] = [argument.slice(0, 2), argument.slice(2)];
    const flag = this.flags.get(name);
    if (flag === undefined || rest === "" || rest.startsWith("=")) return [argument];
    return isSwitch(flag) ? [name, `-${rest}`] : [`${name}=${rest}`];
  }
}
