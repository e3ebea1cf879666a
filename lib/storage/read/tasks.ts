// Hidden state and migrations need complete values, so they wait for the end of the document, inner
// objects first. A `build` cannot wait: the work that its state reaches runs early, and no other.
import { Refusal } from '../../support/errors.js';
import { addNew, isObject } from '../../support/objects.js';
import type { Type, TypeLookup } from '../../strategies/lookup.js';
import { open } from '../../graph/contents.js';
import type { Frame } from './frames.js';

interface Task {
  order: number;
  /** What its object will hold. */
  values: unknown[];
  /** Unset once it has run. */
  run: (() => void) | undefined;
}

export function refuseCycle({ name }: Type): Refusal {
  const why = 'its spec has build, and what was stored leads back to it. Use create and write';
  return new Refusal(undefined, name, why, 'VERSION');
}

export class Tasks {
  readonly #waiting: Task[] = [];
  readonly #byObject = new Map<object, Task>();
  /** Objects that earlier searches found complete, which keeps the total linear. */
  readonly #searched = new Set<object>();
  readonly #frames = new Map<unknown, Frame>();

  constructor(
    private readonly types: TypeLookup,
    /** The reader's, by number. */
    private readonly objects: unknown[],
  ) {}

  get count(): number {
    return this.#waiting.length;
  }

  add(object: object, values: unknown[], run: () => void): void {
    const task = { order: this.#waiting.length, values, run };
    this.#waiting.push(task);
    this.#byObject.set(object, task);
  }

  runFrom(start: number): void {
    this.#waiting.splice(start).forEach(runOnce);
  }

  /** Completes all that `state` reaches, for an object of `type` that goes into `holder`. */
  runReachable(state: unknown[], holder: Frame | undefined, type: Type): void {
    this.#noteFrames(holder);
    const found: Task[] = [];
    const lists = [state];
    for (const values of lists) {
      for (const value of values) {
        if (!isObject(value) || !addNew(this.#searched, value)) continue;
        const frame = this.#frames.get(value);
        if (frame && frame.index < frame.count) throw refuseCycle(type);
        const task = this.#byObject.get(value);
        if (task) found.push(task);
        lists.push(task?.values ?? this.#valuesOf(value));
      }
    }
    found.sort((a, b) => a.order - b.order).forEach(runOnce);
  }

  #noteFrames(innermost: Frame | undefined): void {
    for (let frame = innermost; frame && !this.#frames.has(frame.target); frame = frame.parent) {
      this.#frames.set(frame.target, frame);
      if (frame.pending) this.#frames.set(this.objects[frame.pending.number], frame);
    }
  }

  #valuesOf(object: object): unknown[] {
    const type = this.types.of(object);
    // With hidden state and no task it was built, and so is complete.
    return type.opaque || type.spec.read ? [] : open(object, type).values;
  }
}

function runOnce(task: Task): void {
  const { run } = task;
  task.run = undefined;
  run?.();
}
