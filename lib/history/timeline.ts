import type { Delta } from './delta.js';
import type { Step } from '../support/observable.js';

export interface Entry {
  step: Step;
  deltas: Delta[];
  /** Estimated, and only under a limit in bytes. */
  bytes: number;
}

/** The list of steps with its two marks and its limits. It knows nothing of what a step holds. */
export class Timeline {
  entries: Entry[] = [];
  /** How many entries are applied. */
  position = 0;
  /** The position that was marked as saved; negative once that is out of reach. */
  saved = 0;
  /** How many of the oldest entries have been dropped. */
  dropped = 0;
  #steps?: readonly Step[];

  constructor(
    readonly maxSteps: number,
    readonly maxBytes: number,
  ) {}

  get steps(): readonly Step[] {
    return (this.#steps ??= Object.freeze(this.entries.map(({ step }) => step)));
  }

  push(entry: Entry): void {
    if (this.entries.length > this.position) this.entries.length = this.position;
    if (this.saved > this.position) this.saved = -1;
    this.position = this.entries.push(entry);
    this.enforceLimits();
  }

  replaceLast(entry: Entry): void {
    this.entries[this.position - 1] = entry;
    this.enforceLimits();
  }

  clear(): void {
    this.saved = this.saved === this.position ? 0 : -1;
    this.entries = [];
    this.position = 0;
    this.#steps = undefined;
  }

  enforceLimits(): void {
    const { entries, maxSteps, maxBytes } = this;
    let bytes = maxBytes < Infinity ? entries.reduce((sum, entry) => sum + entry.bytes, 0) : 0;
    while (entries.length > maxSteps || (bytes > maxBytes && entries.length > 1)) {
      if (!this.position) bytes -= entries.pop()!.bytes;
      else {
        bytes -= entries.shift()!.bytes;
        this.position--;
        this.saved--;
        this.dropped++;
      }
    }
    if (this.saved < 0 || this.saved > entries.length) this.saved = -1;
    this.#steps = undefined;
  }
}
