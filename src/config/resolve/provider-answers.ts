// What the providers of one config have answered.
import type { Secrets } from "../../schema/secrets/secrets.js";
import { copyOf } from "../../values/leaves.js";
import { isPlainObject } from "../../values/value.js";
import { ConfigError, createIssue, throwIssue } from "../errors.js";
import type { Provider } from "../sources/source.js";
import { propertiesOf } from "../sources/values.js";

interface Answer {
  /** When the provider was asked. A later question has the newer answer, whichever comes first. */
  requestNumber: number;
  data: unknown;
}

export type AnswersByProvider = Map<Provider, Answer>;

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";

/** A copy, so that the provider may go on to change its own object. */
function copyAnswer(answer: unknown): unknown {
  const isMap = /Object|Map|Module/.test(Object.prototype.toString.call(answer));
  const data = isMap && !isPlainObject(answer) ? propertiesOf(answer as object) : answer;
  if (!isPlainObject(data)) throw new TypeError("its function must return a map of settings");
  return copyOf(data);
}

export class ProviderAnswers {
  readonly #secrets: Secrets;
  readonly #maskText: (text: string) => string;
  /** Only `askAll` asks these. The others are asked whenever the sources are read. */
  readonly #asynchronous = new Set<Provider>();
  #answers: AnswersByProvider = new Map();
  #requestCount = 0;
  #isApplying = false;

  constructor(secrets: Secrets, maskText: (text: string) => string) {
    this.#secrets = secrets;
    this.#maskText = maskText;
  }

  hasAll(providers: Provider[]): boolean {
    return providers.every((provider) => this.#answers.has(provider));
  }

  dataOf(provider: Provider): unknown {
    if (!this.#isApplying && !this.#asynchronous.has(provider)) {
      try {
        const answer = this.#ask(provider);
        // Nobody waits for it, and `refresh` will meet the same failure.
        if (isPromise(answer)) answer.then(undefined, () => {});
        else this.#answers.set(provider, { requestNumber: ++this.#requestCount, data: copyAnswer(answer) });
      } catch (error) {
        this.#fail(provider, error);
      }
    }
    const reason = "this provider is asynchronous, and has not answered yet; call await config.refresh() first";
    return this.#answers.get(provider)?.data ?? throwIssue([], reason, provider.origin);
  }

  /** Asks them side by side, and throws one error for all that fail. */
  async askAll(providers: Provider[]): Promise<AnswersByProvider> {
    const requestNumber = ++this.#requestCount;
    const answers: AnswersByProvider = new Map();
    const results = await Promise.allSettled(
      [...new Set(providers)].map(async (provider) => {
        try {
          const answer = this.#ask(provider);
          answers.set(provider, { requestNumber, data: copyAnswer(isPromise(answer) ? await answer : answer) });
        } catch (error) {
          this.#fail(provider, error);
        }
      }),
    );
    const errors: ConfigError[] = results.flatMap((result) => (result.status === "rejected" ? [result.reason] : []));
    if (errors.length === 0) return answers;
    throw errors.length === 1 ? errors[0] : new ConfigError(errors.flatMap(({ issues }) => issues));
  }

  /**
   * Runs `load` with the answers of a round, unless newer ones are here. If it throws, the earlier answers come back
   * if they `rollBackOnError`. Otherwise the new ones stay, so that `set` can repair the settings.
   */
  adopt<T>(answers: AnswersByProvider, load: () => T, { rollBackOnError = false } = {}): T {
    const earlier = this.#answers;
    const newer = [...answers].filter(
      ([provider, { requestNumber }]) => requestNumber > (earlier.get(provider)?.requestNumber ?? 0),
    );
    [this.#answers, this.#isApplying] = [new Map([...earlier, ...newer]), true];
    try {
      return load();
    } catch (error) {
      if (rollBackOnError) this.#answers = new Map([...this.#answers, ...earlier]);
      throw error;
    } finally {
      this.#isApplying = false;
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
    const failure = new ConfigError([createIssue([], `this provider has failed: ${this.#maskText(words)}`, origin)]);
    throw this.#secrets.areNone ? Object.assign(failure, { cause: error }) : failure;
  }
}
