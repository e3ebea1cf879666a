// The `save` of a draft and of both hooks. This file keeps the saves in order, and each kind of form takes the answer.
import { badOption } from '../support/errors.js';

/** Stores a copy of a form's value. It gives the value as it was saved, or nothing if that is what it was given. */
export type Send<T> = (value: T) => T | void | PromiseLike<T | void>;

/** One save that is under way. */
export interface PendingSave<T> {
  /** A copy that nothing else holds. */
  readonly value: T;
  /** Takes what `send` gave. If it throws, it has changed nothing. */
  succeed(answer: unknown): void;
  /** Follows in any case. */
  end(): void;
}

export class SaveQueue<T> {
  #count = 0;
  #last: Promise<void> | undefined;

  constructor(
    private readonly begin: () => PendingSave<T>,
    private readonly onSavingChange: () => void,
  ) {}

  get isSaving(): boolean {
    return this.#count > 0;
  }

  readonly save = async (send: Send<T>): Promise<void> => {
    if (typeof send !== 'function') badOption(`save: expected a function that sends the value, got ${typeof send}.`);
    const previous = this.#last;
    let letNextStart!: () => void;
    this.#last = new Promise((resolve) => (letNextStart = resolve));
    try {
      // With no save ahead of it, this one takes the value before the caller can edit it again.
      if (this.#count++) await previous;
      else this.onSavingChange();
      const pending = this.begin();
      try {
        pending.succeed(await send(pending.value));
      } finally {
        pending.end();
      }
    } finally {
      letNextStart();
      if (!--this.#count) this.onSavingChange();
    }
  };
}
