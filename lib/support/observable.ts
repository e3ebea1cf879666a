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

interface BareEvent<Type> {
  type: Type;
  step?: Step;
}

interface Subscription<Event> {
  listener(event: Event): void;
}

/** Holds events back until the operation that caused them is whole, so a listener can throw or call back in. */
export class Emitter<Type extends string, Event extends BareEvent<Type> = BareEvent<Type>> implements Observable<Type> {
  #revision = 0;
  readonly #subscriptions = new Set<Subscription<Event>>();
  /** Each event, with those who had subscribed when it happened. */
  readonly #queue: [Event, Subscription<Event>[]][] = [];
  #isHolding = false;

  get revision(): number {
    return this.#revision;
  }

  readonly subscribe = (listener: (event: Event) => void): (() => void) => {
    if (typeof listener !== 'function') badOption(`subscribe: expected a function, got ${typeof listener}.`);
    const subscription = { listener };
    this.#subscriptions.add(subscription);
    return () => void this.#subscriptions.delete(subscription);
  };

  /** Gives the event, for a subclass to complete, unless nobody listens. */
  protected emit(type: Type, step?: Step): Event | undefined {
    this.#revision++;
    if (!this.#subscriptions.size) return undefined;
    const event = (step ? { type, step } : { type }) as Event;
    this.#queue.push([event, [...this.#subscriptions]]);
    return event;
  }

  /** Called once every listener has had the event. */
  protected delivered?(event: Event): void;

  /** Runs `operation`, then tells every listener. The first error, the operation's or a listener's, is thrown at the end. */
  protected notifying<T>(operation: () => T): T {
    if (this.#isHolding) return operation();
    let failure: [unknown] | undefined;
    let result: T | undefined;
    this.#isHolding = true;
    try {
      result = operation();
    } catch (error) {
      failure = [error];
    }
    while (this.#queue.length) {
      const [event, audience] = this.#queue.shift()!;
      for (const subscription of audience) {
        try {
          if (this.#subscriptions.has(subscription)) subscription.listener(event);
        } catch (error) {
          failure ??= [error];
        }
      }
      this.delivered?.(event);
    }
    this.#isHolding = false;
    if (failure) throw failure[0];
    return result as T;
  }
}
