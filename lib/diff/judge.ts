// Answers a diff's questions of equality, under the program's `equals` where there is one.
import { isObject } from '../support/objects.js';
import { STATE } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { Classifier } from '../equal/classifier.js';
import { Comparer, type Difference } from '../equal/comparer.js';
import { CustomComparer } from '../equal/custom-comparer.js';
import { ObjectLog } from '../equal/object-log.js';
import type { CompareSettings } from '../equal/options.js';
import { PathCursor, type Route } from './routes.js';

/** Setbacks that the comparer may have before a quick run stops being one. */
const MAX_SETBACKS = 2;

export class Judge {
  readonly log = new ObjectLog();
  readonly #comparer: Comparer | CustomComparer;
  readonly #custom?: CustomComparer;
  readonly #cursor?: PathCursor;
  #classifier?: Classifier;

  /** `trustsIdentity` is the caller's promise that an object which both sides hold reaches none that differs. */
  constructor(
    readonly settings: CompareSettings,
    readonly inspector: Inspector,
    readonly trustsIdentity: boolean,
  ) {
    const { equals, ordered } = settings;
    if (equals) {
      this.#comparer = this.#custom = new CustomComparer(inspector, ordered, equals, this.log);
      this.#cursor = new PathCursor();
    } else this.#comparer = new Comparer(inspector, ordered, this.log, !trustsIdentity);
  }

  get classifier(): Classifier {
    const { inspector, settings } = this;
    return (this.#classifier ??= new Classifier(inspector, settings.ordered, inspector.roots, !!settings.equals));
  }

  /** Whether the log is unreliable, or further comparisons would repeat much work. */
  get isSpent(): boolean {
    return this.#comparer.setbacks > MAX_SETBACKS;
  }

  /** What `equals` says of the place `key` in the object at `route`. */
  verdict(a: unknown, b: unknown, route: Route | undefined, key: unknown): boolean | undefined {
    return key === STATE ? undefined : this.#custom?.verdict(a, b, this.#cursor!.moveTo(route, key));
  }

  /** Walks the two, up to their first difference. */
  compare(a: unknown, b: unknown, route: Route | undefined, key: unknown): boolean {
    if (!this.#custom) return (this.#comparer as Comparer).equal(a, b);
    return this.#custom.equal(a, b, this.#cursor!.moveTo(route, key), key !== STATE);
  }

  /** What `compare` has learnt of two objects that differ. */
  differenceOf(a: object, b: object): Difference | undefined {
    return this.#custom ? undefined : (this.#comparer as Comparer).differenceOf(a, b);
  }

  /** Gives what `compare` does, and stays linear however many overlapping parts it is asked about. */
  areEqual(a: unknown, b: unknown, route: Route, key: unknown): boolean {
    if (this.#custom) return this.compare(a, b, route, key);
    return isObject(a) ? this.classifier.equal(a, b) : Object.is(a, b);
  }
}
