import { fromCodes } from '../support/bytes.js';
import { entryOf } from '../support/objects.js';
import type { Inspector } from '../graph/inspector.js';
import { Forms } from './forms.js';
import { refine } from './refine.js';

/** V8 hashes a longer string by its length alone. */
const LONGEST_HASHED = 16_000;

/** Answers many questions of equality about the same graphs, in close to linear time for all of them together. */
export class Classifier {
  readonly #forms: Forms;
  readonly #numbers = new Map<unknown, number>();
  #refinedCount = 0;

  /**
   * `roots` reach all that `equal` will be asked about. With `toleratesPrivate`, an object with private state
   * is known by its identity instead of being refused, for the program's `equals` may know how to compare it.
   */
  constructor(
    inspector: Inspector,
    ordered: boolean,
    private readonly roots: unknown[],
    toleratesPrivate = false,
  ) {
    this.#forms = new Forms(inspector, ordered, {
      longest: 64,
      toleratesPrivate,
      shorten: (content) => this.#shorten(typeof content === 'string' ? content : fromCodes(content)),
      className: (type) => this.#numberOf(type.prototype),
      identity: (value) => `&${this.#numberOf(value)}`,
    });
  }

  /** Equal values have equal labels. The reverse holds too, unless they reach a cycle. */
  label(value: unknown): string {
    const form = this.#forms.of(value);
    return typeof form === 'string' ? form : form.label;
  }

  /** Equal exactly for equal values. */
  classOf(value: unknown): string | number {
    const form = this.#forms.of(value);
    if (typeof form === 'string') return form;
    if (!this.#refinedCount) for (const root of this.roots) this.#forms.of(root);
    const { nodes } = this.#forms;
    if (this.#refinedCount < nodes.length) refine(nodes);
    this.#refinedCount = nodes.length;
    return form.classNumber;
  }

  equal(a: unknown, b: unknown): boolean {
    return this.label(a) === this.label(b) && this.classOf(a) === this.classOf(b);
  }

  #numberOf(value: unknown): string {
    return `${entryOf(this.#numbers, value, () => this.#numbers.size)}`;
  }

  #shorten(text: string): string {
    const numbers: string[] = [];
    for (let start = 0; start < text.length; start += LONGEST_HASHED)
      numbers.push(this.#numberOf(text.slice(start, start + LONGEST_HASHED)));
    return numbers.join('.');
  }
}
