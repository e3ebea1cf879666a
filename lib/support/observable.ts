import { badOption } from './errors.js';

/**
 * What a history tells of one step.
 * @example
 * const labels = createHistory({}).steps.map((step: Step) => step.label);
 */
export interface Step {
  readonly label?: string;
  readonly meta?: unknown;
  readonly time: number;
}

/**
 * The pair that React's useSyncExternalStore takes: `subscribe`, and `() => x.revision`. Methods are bound.
 * @example
 * const history = createHistory({});
 * const unsubscribe = history.subscribe(({ type }) => console.log(type, history.revision));
 */
export interface Observable<Type extends string> {
  /** Grows with each event. */
  readonly revision: number;
  /** Returns the function that unsubscribes. */
  subscribe(listener: (event: { type: Type; step?: Step }) => void): () => void;
}

type Event<Type> = { type: Type; step?: Step };

/** Holds events back until the operation that caused them is whole, so a listener can throw or call back in. */
export class Emitter<Type extends string> implements Observable<Type> {
  #revision = 0;
  readonly #subscriptions = new Set<{ listener(event: Event<Type>): void }>();
  readonly #queue: Event<Type>[] = [];
  #isHolding = false;

  get revision(): number {
    return this.#revision;
  }

  readonly subscribe = (listener: (event: Event<Type>) => void): (() => void) => {
    if (typeof listener !== 'function') badOption(`subscribe: expected a function, got ${typeof listener}.`);
    const subscription = { listener };
    this.#subscriptions.add(subscription);
    return () => void this.#subscriptions.delete(subscription);
  };

  protected emit(type: Type, step?: Step): void {
    this.#revision++;
    this.#queue.push(step ? { type, step } : { type });
  }

  /** Runs `operation`, then tells every listener. The first error, the operation's or a listener's, is thrown at the end. */
  protected notifying<T>(operation: () => T): T {
    if (this.#isHolding) return operation();
    const errors: unknown[] = [];
    const attempt = <R>(run: () => R): R | undefined => {
      try {
        return run();
      } catch (error) {
        return void errors.push(error);
      }
    };
    this.#isHolding = true;
    const result = attempt(operation);
    for (let event; (event = this.#queue.shift());) {
      for (const subscription of [...this.#subscriptions]) {
        if (this.#subscriptions.has(subscription)) attempt(() => subscription.listener(event!));
      }
    }
    this.#isHolding = false;
    if (errors.length) throw errors[0];
    return result as T;
  }
}
