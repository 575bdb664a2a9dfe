// What the providers of one config have answered.
import type { Secrets } from "../../schema/secrets/secrets.js";
import { copyOf } from "../../values/leaves.js";
import { isPlainObject } from "../../values/value.js";
import { ConfigError, issueAt, refuse } from "../errors.js";
import type { Provider } from "../sources/source.js";
import { propertiesOf } from "../sources/values.js";

interface Answer {
  /** When the provider was asked. A later question has the newer answer, whichever comes first. */
  turn: number;
  data: unknown;
}

export type Round = Map<Provider, Answer>;

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";

/** A copy, so that the provider may go on to change its own object. */
function dataOf(answer: unknown): unknown {
  const isMap = /Object|Map|Module/.test(Object.prototype.toString.call(answer));
  const data = isMap && !isPlainObject(answer) ? propertiesOf(answer as object) : answer;
  if (!isPlainObject(data)) throw new TypeError("its function must return a map of settings");
  return copyOf(data);
}

export class Answers {
  readonly #secrets: Secrets;
  readonly #maskText: (text: string) => string;
  /** Only `askAll` asks these. The others are asked whenever the sources are read. */
  readonly #asynchronous = new Set<Provider>();
  #kept: Round = new Map();
  #turn = 0;
  #hasJustAsked = false;

  constructor(secrets: Secrets, maskText: (text: string) => string) {
    this.#secrets = secrets;
    this.#maskText = maskText;
  }

  hasAll(providers: Provider[]): boolean {
    return providers.every((provider) => this.#kept.has(provider));
  }

  of(provider: Provider): unknown {
    if (!this.#hasJustAsked && !this.#asynchronous.has(provider)) {
      try {
        const answer = this.#ask(provider);
        // Nobody waits for it, and `refresh` will meet the same failure.
        if (isPromise(answer)) answer.then(undefined, () => {});
        else this.#kept.set(provider, { turn: ++this.#turn, data: dataOf(answer) });
      } catch (error) {
        this.#fail(provider, error);
      }
    }
    const reason = "this provider is asynchronous, and has not answered yet; call await config.refresh() first";
    return this.#kept.get(provider)?.data ?? refuse([], reason, provider.origin);
  }

  /** Asks them side by side, and throws one error for all that fail. */
  async askAll(providers: Provider[]): Promise<Round> {
    const turn = ++this.#turn;
    const round: Round = new Map();
    const results = await Promise.allSettled(
      [...new Set(providers)].map(async (provider) => {
        try {
          const answer = this.#ask(provider);
          round.set(provider, { turn, data: dataOf(isPromise(answer) ? await answer : answer) });
        } catch (error) {
          this.#fail(provider, error);
        }
      }),
    );
    const errors: ConfigError[] = results.flatMap((result) => (result.status === "rejected" ? [result.reason] : []));
    if (errors.length === 0) return round;
    throw errors.length === 1 ? errors[0] : new ConfigError(errors.flatMap(({ issues }) => issues));
  }

  /**
   * Runs `load` with the answers of a round, unless newer ones are here. If it throws, the earlier answers come back
   * if they `wereGood`. Otherwise the new ones stay, so that `set` can repair the settings.
   */
  adopt<T>(round: Round, load: () => T, { wereGood = false } = {}): T {
    const earlier = this.#kept;
    const newer = [...round].filter(([provider, { turn }]) => turn > (earlier.get(provider)?.turn ?? 0));
    [this.#kept, this.#hasJustAsked] = [new Map([...earlier, ...newer]), true];
    try {
      return load();
    } catch (error) {
      if (wereGood) this.#kept = new Map([...this.#kept, ...earlier]);
      throw error;
    } finally {
      this.#hasJustAsked = false;
    }
  }

  #ask(provider: Provider): unknown {
    const answer = provider.read();
    if (isPromise(answer)) this.#asynchronous.add(provider);
    return answer;
  }

  #fail({ origin }: Provider, error: unknown): never {
    // `JSON.parse` quotes the text that it refuses.
    const words =
      error instanceof SyntaxError
        ? "its answer cannot be parsed"
        : error instanceof Error
          ? error.message
          : String(error);
    const failure = new ConfigError([issueAt([], `this provider has failed: ${this.#maskText(words)}`, origin)]);
    throw this.#secrets.areNone ? Object.assign(failure, { cause: error }) : failure;
  }
}
