// Other names for flags.
import type { Path } from "../../errors.js";
import { looseName } from "../../schema/shape/names.js";
import { mention } from "../../text/characters.js";
import { toPath, writePath } from "../../values/path.js";

const loosePathKey = (path: Path): string => path.map((step) => looseName(String(step))).join();

export class Aliases {
  /** From `-p` or `--port` to `server.port`. */
  readonly flags = new Map<string, string>();

  constructor(names: Readonly<Record<string, string | Path>> = {}) {
    for (const [name, path] of Object.entries(names)) {
      if (!/^[^\s=-][^\s=]*$/.test(name)) {
        throw new TypeError(`an alias is a letter or a word without dashes before it, not ${mention(name)}`);
      }
      this.flags.set(name.length === 1 ? `-${name}` : `--${name}`, writePath(toPath(path)));
    }
  }

  namesOf(path: Path): string[] {
    return [...this.flags]
      .filter(([, flag]) => loosePathKey(toPath(flag)) === loosePathKey(path))
      .map(([name]) => name);
  }

  /** The long flag, without its dashes, that an argument's name stands for. */
  toLongFlag(name: string): string | undefined {
    const negated = name.startsWith("--no-") ? this.flags.get(name.replace("no-", "")) : undefined;
    return this.flags.get(name) ?? (negated ? `no-${negated}` : /^--(.+)/s.exec(name)?.[1]);
  }

  startsWithShortAlias(argument: string): boolean {
    return this.flags.has(argument.slice(0, 2));
  }

  /** As getopt reads them: `-p80` is `-p=80`, and `-dv` is `-d -v` if `-d` is a switch. */
  splitShortFlags(argument: string, isSwitch: (flag: string) => boolean): string[] {
    const [name, rest] = [argument.slice(0, 2), argument.slice(2)];
    const flag = this.flags.get(name);
    if (flag === undefined || rest === "" || rest.startsWith("=")) return [argument];
    return isSwitch(flag) ? [name, `-${rest}`] : [`${name}=${rest}`];
  }
}
