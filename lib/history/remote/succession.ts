// A remote change may put a new object in the place of an old one, as when a row arrives as JSON.
// The steps still name the old one, and this leads from there to the object that stands for it now.
import { entryOf } from '../../support/objects.js';
import { Tracker } from '../../records/tracker.js';
import type { Marks } from './marks.js';

/** The marks of a line of objects that have replaced one another. */
interface Line extends Marks {
  newest: object;
  /** Whether it is known apart from its place: as a row, by a key, or since it has moved. */
  isNamed?: boolean;
  /** Set once the line has become part of another. */
  joined?: Line;
}

export class Succession {
  readonly #lines = new WeakMap<object, Line>();

  constructor(private readonly tracker: Tracker) {}

  find(object: object): Line | undefined {
    let line = this.#lines.get(object);
    while (line?.joined) line = line.joined;
    return line;
  }

  lineOf(object: object): Line {
    return this.find(object) ?? entryOf(this.#lines, object, () => ({ newest: object }));
  }

  /** The object that stands for this one. One that is still in the state stands for itself. */
  current(object: object): object {
    const newest = this.find(object)?.newest ?? object;
    return newest === object || this.tracker.wasMet(object) ? object : newest;
  }

  /** Unless a step `isKnown` to name the old object, it is let go, or it would keep each of its successors alive. */
  noteVersion(old: object, next: object, isKnown: boolean): Line {
    const line = this.lineOf(old);
    line.newest = next;
    this.#lines.set(next, line);
    if (!isKnown) this.#lines.delete(old);
    return line;
  }

  /** Lets `heir` stand for `object` from now on, with the marks of both. */
  join(object: object, heir: object): void {
    const [line, heirs] = [this.lineOf(object), this.lineOf(heir)];
    if (line === heirs) return;
    line.joined = heirs;
    for (const name of ['latest', 'placed', 'relocated'] as const)
      heirs[name] = Math.max(heirs[name] ?? 0, line[name] ?? 0);
    heirs.bytes ??= line.bytes;
    // The heir came later, and so did its marks.
    for (const name of ['keys', 'cells', 'moves', 'lists'] as const)
      if (line[name]) heirs[name] = new Map<never, number>([...line[name], ...(heirs[name] ?? [])] as never);
  }
}
