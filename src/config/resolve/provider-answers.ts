// Calls the providers of one config, and keeps their answers, so that a synchronous load can use an asynchronous
// provider's data.
import type { Secrets } from "../../schema/secrets/secrets.js";
import { deepCopy } from "../../values/leaves.js";
import { isPlainObject } from "../../values/value.js";
import { ConfigError, createIssue, throwIssue, type Issue } from "../errors.js";
import { isSource, type Provider } from "../sources/source.js";
import { propertiesOf } from "../sources/values.js";

/** The settings that one call of a provider returned. */
interface Answer {
  /** The number of the request. A later request has the newer answer, whichever answer arrives first. */
  requestNumber: number;
  data: unknown;
}

export type AnswersByProvider = Map<Provider, Answer>;

/** The start of the reason that a provider's own message follows. */
export const PROVIDER_FAILED = "this provider has failed: ";

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";

/**
 * Returns a provider's answer as a plain map or a source, and throws if it is neither. The result is a copy, so that
 * the provider may go on to change its own object.
 */
function copyAnswer(answer: unknown): unknown {
  if (isSource(answer)) {
    if (answer.provider) throw new TypeError("its function cannot return another provider");
    return answer.snapshot?.() ?? answer;
  }
  const isMap = /Object|Map|Module/.test(Object.prototype.toString.call(answer));
  const data = isMap && !isPlainObject(answer) ? propertiesOf(answer as object) : answer;
  if (!isPlainObject(data)) throw new TypeError("its function must return a map of settings, or a source");
  return deepCopy(data);
}

export class ProviderAnswers {
  readonly #secrets: Secrets;
  readonly #maskIssues: (issues: Issue[]) => Issue[];
  /** The providers that have returned a promise, which only `askAll` calls. The others are called at each load. */
  readonly #asynchronous = new Set<Provider>();
  /** The newest answer of each provider. */
  #answers: AnswersByProvider = new Map();
  #requestCount = 0;
  /** Whether `applyAnswers` is running its load, during which no provider is called again. */
  #isApplying = false;

  /** Starts without answers. `maskIssues` hides the secrets in the issues of `askAll`. */
  constructor(secrets: Secrets, maskIssues: (issues: Issue[]) => Issue[]) {
    this.#secrets = secrets;
    this.#maskIssues = maskIssues;
  }

  /** Returns whether each of the providers has answered at least once. */
  hasAll(providers: Provider[]): boolean {
    return providers.every((provider) => this.#answers.has(provider));
  }

  /** Keeps loads from calling the providers that are `async` functions, since only `askAll` can use their answers. */
  skipAsyncFunctions(providers: Provider[]): void {
    for (const provider of providers) if (provider.isAsync) this.#asynchronous.add(provider);
  }

  /**
   * Returns a provider's settings: a new answer from a synchronous one, and the last answer of an asynchronous one.
   * Throws if it fails, or has not answered yet.
   */
  dataOf(provider: Provider): unknown {
    if (!this.#isApplying && !this.#asynchronous.has(provider)) {
      try {
        const answer = this.#ask(provider);
        // Ignore a rejection: nothing awaits this promise, and `refresh` will report the same failure.
        if (isPromise(answer)) answer.then(undefined, () => {});
        else this.#answers.set(provider, { requestNumber: ++this.#requestCount, data: copyAnswer(answer) });
      } catch (error) {
        this.#fail(provider, error);
      }
    }
    const reason = "this provider is asynchronous, and has not answered yet; call await config.refresh() first";
    return this.#answers.get(provider)?.data ?? throwIssue([], reason, provider.origin);
  }

  /**
   * Calls the providers concurrently, and returns their answers without keeping them. Throws one error for all that
   * fail.
   */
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
    const issues = errors.flatMap((error) => error.issues);
    if (this.#secrets.isEmpty) throw errors.length === 1 ? errors[0] : new ConfigError(issues);
    // The answers of the other providers hold secrets too.
    throw new ConfigError(this.#tryAnswers(answers, () => this.#maskIssues(issues)));
  }

  /** Returns the result of `read` with the given answers, without keeping them. */
  #tryAnswers<T>(answers: AnswersByProvider, read: () => T): T {
    const earlier = this.#answers;
    try {
      return this.applyAnswers(answers, read);
    } finally {
      this.#answers = earlier;
    }
  }

  /**
   * Keeps the given answers, except where a newer one has arrived, and returns the result of `load` with them. If
   * `load` throws, `rollBackOnError` restores the earlier answers. Otherwise the new ones stay, so that `set` can
   * repair the settings.
   */
  applyAnswers<T>(answers: AnswersByProvider, load: () => T, { rollBackOnError = false } = {}): T {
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

  /** Calls a provider and returns its result. One that returns a promise is remembered as asynchronous. */
  #ask(provider: Provider): unknown {
    const answer = provider.read();
    if (isPromise(answer)) this.#asynchronous.add(provider);
    return answer;
  }

  /** Throws a provider's error as a `ConfigError`. With secrets, it gets no `cause`, and `KnownSecrets` must mask it. */
  #fail({ origin }: Provider, error: unknown): never {
    // A syntax error's message is left out, since `JSON.parse` quotes the text, which may hold a secret.
    const words =
      error instanceof SyntaxError
        ? "its answer cannot be parsed"
        : error instanceof Error
          ? error.message
          : String(error);
    const failure = new ConfigError([createIssue([], PROVIDER_FAILED + words, origin)]);
    throw this.#secrets.isEmpty ? Object.assign(failure, { cause: error }) : failure;
  }
}
