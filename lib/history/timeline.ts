import type { Step } from '../support/observable.js';

export interface TimelineEntry<Patch> {
  step: Step;
  patch: Patch;
  /** Estimated, and only under a limit in bytes. */
  bytes: number;
}

export const DEFAULT_MAX_STEPS = 100;

export function makeStep(label: string | undefined, meta: unknown, time: number): Step {
  const step: { label?: string; meta?: unknown; time: number } = { time };
  if (label !== undefined) step.label = label;
  if (meta !== undefined) step.meta = meta;
  return Object.freeze(step);
}

/** The list of steps with its two marks and its limits. It knows nothing of what a patch holds. */
export class Timeline<Patch> {
  entries: TimelineEntry<Patch>[] = [];
  /** How many entries are applied. */
  position = 0;
  /** The position that was marked as saved; negative once that is out of reach. */
  saved = 0;
  /** How many of the oldest entries have been dropped. */
  dropped = 0;
  #bytes = 0;
  #steps?: readonly Step[];

  constructor(
    readonly maxSteps: number,
    readonly maxBytes: number,
  ) {}

  /** A list that never changes. */
  get steps(): readonly Step[] {
    return (this.#steps ??= Object.freeze(this.entries.map(({ step }) => step)));
  }

  load(entries: TimelineEntry<Patch>[], position: number, saved: number): void {
    Object.assign(this, { entries, position, saved });
    this.#bytes = entries.reduce((sum, entry) => sum + entry.bytes, 0);
    this.#enforceLimits();
  }

  clear(): void {
    this.load([], 0, this.saved === this.position ? 0 : -1);
  }

  push(entry: TimelineEntry<Patch>): void {
    while (this.entries.length > this.position) this.#pop();
    if (this.saved > this.position) this.saved = -1;
    this.position = this.entries.push(entry);
    this.#bytes += entry.bytes;
    this.#enforceLimits();
  }

  /** Without an entry, removes the last. Expects that it is applied. */
  replaceLast(entry: TimelineEntry<Patch> | undefined): void {
    this.#pop();
    this.position--;
    if (entry) this.push(entry);
    else this.#enforceLimits();
  }

  #pop(): void {
    this.#bytes -= this.entries.pop()!.bytes;
  }

  #enforceLimits(): void {
    const { entries, maxSteps, maxBytes } = this;
    while (entries.length > maxSteps || (this.#bytes > maxBytes && entries.length > 1)) {
      if (!this.position) this.#pop();
      else {
        this.#bytes -= entries.shift()!.bytes;
        this.position--;
        this.saved--;
        this.dropped++;
      }
    }
    if (this.saved < 0 || this.saved > entries.length) this.saved = -1;
    this.#steps = undefined;
  }
}
