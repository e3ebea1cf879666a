import { TruecopyError } from '../support/errors.js';
import { defineOwn } from '../support/objects.js';
import { Emitter, type Step } from '../support/observable.js';
import type { Change } from '../diff/change.js';
import type { Store } from './store.js';
import type { HistoryEvent } from './types.js';

/** Gives each event its `changes`, which cost nothing until a listener asks. */
export class HistoryEvents<Edit> extends Emitter<HistoryEvent['type'], HistoryEvent> {
  readonly #store: Store<Edit, unknown>;
  /** The edits of the events that listeners have yet to hear. A listener may act before the next one asks. */
  readonly #unheard = new Map<HistoryEvent, Edit[]>();

  constructor(store: Store<Edit, unknown>) {
    super();
    this.#store = store;
  }

  protected announce(type: HistoryEvent['type'], step?: Step, edits: Edit[] = [], more?: Partial<HistoryEvent>): void {
    const event = this.emit(type, step);
    if (!event) return;
    this.#unheard.set(Object.assign(event, more), edits);
    // Not enumerable, so that an event stays plain data to log or to post.
    defineOwn(event, 'changes', () => this.#changesOf(event), false);
  }

  protected override delivered(event: HistoryEvent): void {
    this.#unheard.delete(event);
  }

  #changesOf(event: HistoryEvent): Change[] {
    if (!this.#unheard.has(event)) {
      const message = 'Cannot call changes() after the listener has returned. Call it at once, and keep its result.';
      throw new TruecopyError('CONFLICT', message);
    }
    const [edits, ...later] = this.#unheard.values();
    return edits.length ? this.#store.changesOf(edits, later.flat()) : [];
  }
}
