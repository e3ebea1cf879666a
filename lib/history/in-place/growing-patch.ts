import type { Contents } from '../../graph/contents.js';
import type { Tracker } from '../../records/tracker.js';
import { applyDelta, deltaOf, type Delta } from './delta.js';
import { stepBytes } from './step-size.js';
import type { DeltaPatch } from './patch-player.js';

/** The newest patch, while a group or an open step adds to it. Adding costs what is added. */
export class GrowingPatch {
  readonly #indexes: Map<object, number>;
  /** Deltas of objects that were there before the patch. Without one, nothing that it made is left in the state. */
  #lastingCount: number;
  #bytes?: number;

  /** The objects that were born after the walk `knownUpTo` came with the patch. */
  constructor(
    readonly patch: DeltaPatch,
    private readonly knownUpTo: number,
    private readonly tracker: Tracker,
  ) {
    this.#indexes = new Map(patch.deltas.map(({ object }, index) => [object, index]));
    this.#lastingCount = patch.deltas.filter((delta) => this.#isLasting(delta)).length;
  }

  get isIdle(): boolean {
    return !this.#lastingCount;
  }

  get bytes(): number {
    return (this.#bytes ??= stepBytes(this.patch.deltas, this.tracker));
  }

  /** `edited` has what each edited object held at the end of the patch. */
  add(edited: Map<object, Contents>): void {
    const { deltas } = this.patch;
    const [removed, added]: Delta[][] = [[], []];
    for (const [object, contents] of edited) {
      const index = this.#indexes.get(object);
      const before = index === undefined ? contents : applyDelta(contents, deltas[index], true);
      if (index !== undefined) {
        removed.push(deltas[index]);
        deltas[index] = deltas[deltas.length - 1];
        this.#indexes.set(deltas.pop()!.object, index).delete(object);
      }
      const delta = deltaOf(object, before, this.tracker.recordOf(object)!.contents);
      if (!delta) continue;
      added.push(delta);
      this.#indexes.set(object, deltas.push(delta) - 1);
    }
    for (const delta of removed) if (this.#isLasting(delta)) this.#lastingCount--;
    for (const delta of added) if (this.#isLasting(delta)) this.#lastingCount++;
    // A short patch is weighed anew, which is exact.
    if (this.#bytes === undefined || deltas.length < 16) this.#bytes = undefined;
    else this.#bytes += stepBytes(added, this.tracker) - stepBytes(removed, this.tracker);
  }

  #isLasting({ object }: Delta): boolean {
    return this.tracker.recordOf(object)!.born <= this.knownUpTo;
  }
}
