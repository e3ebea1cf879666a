import { entryOf, isObject, lastOf } from '../support/objects.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import {
  entriesOf,
  entryItems,
  isSparse,
  itemsOf,
  propertiesOf,
  refilled,
  STATE,
  type Contents,
} from '../graph/contents.js';
import type { Write } from '../graph/transaction.js';
import type { Change } from './change.js';
import { ChunkedList } from './chunked-list.js';

/** One place of a working copy, whether or not it holds a value. */
export interface WorkingPlace {
  exists: boolean;
  value: unknown;
  /** False where the change does not fit the place. `value` is the copy of its `after`. */
  change(change: Change, value: unknown): boolean;
}

/** One level of an object, to edit by path keys while the object itself stays as it is. */
export class WorkingCopy {
  isEdited = false;
  /** Set when an edit lies in or below the hidden state. */
  writesState = false;
  readonly properties: Map<PropertyKey, unknown>;
  readonly entries?: Map<unknown, unknown>;
  readonly #items: ChunkedList;
  /** The keys of `entries` in the wanted order, once an entry has been added anywhere but last. */
  #order?: ChunkedList;
  #byClass?: Map<unknown, unknown[]>;
  /** The members that a Set has lost, each with whether it is still in `#items`, since it was not at the position named. */
  #lost?: Map<unknown, boolean>;

  constructor(
    readonly object: object,
    readonly contents: Contents,
    private readonly classOf: (value: unknown) => unknown,
  ) {
    this.properties = propertiesOf(contents);
    this.#items = new ChunkedList(itemsOf(contents));
    if (hasKeyedItems(contents.type.strategy)) this.entries = entriesOf(contents);
  }

  /** Whether a path key that is no property of its own means a key of the hidden state. */
  passesToState(key: unknown): boolean {
    return (
      this.properties.has(STATE) && !this.contents.type.strategy.layout && !this.properties.has(key as PropertyKey)
    );
  }

  /** Those of a Map's keys or a Set's members that were equal to `value` before any change. */
  likeValues(value: unknown): unknown[] {
    if (!this.#byClass) {
      this.#byClass = new Map();
      for (const own of this.entries ? entriesOf(this.contents).keys() : itemsOf(this.contents))
        entryOf(this.#byClass, this.classOf(own), () => []).push(own);
    }
    return this.#byClass.get(this.classOf(value)) ?? [];
  }

  place(key: unknown): WorkingPlace | undefined {
    const { type, bytes } = this.contents;
    const { layout } = type.strategy;
    const isProperty = this.properties.has(key as PropertyKey);
    if (type.spec.build || (key === STATE && !isProperty)) return undefined;
    if (this.entries && (this.entries.has(key) || (layout === 'entries' && !isProperty)))
      return this.#keyed(this.entries, key);
    if (isObject(key) || !['string', 'number', 'symbol'].includes(typeof key)) return undefined;

    const name = typeof key === 'symbol' ? key : `${key}`;
    const isIndex = typeof name === 'string' && `${Number(name)}` === name;
    if ((bytes && isIndex) || (layout === 'list' && name === 'length') || type.transient.includes(name))
      return undefined;
    const isItem =
      layout === 'list'
        ? isIndex && !isProperty && !isSparse(this.contents)
        : layout === 'members' && typeof key === 'number';
    return isItem ? this.#indexed(Number(name)) : this.#keyed(this.properties, name);
  }

  #keyed(map: Map<unknown, unknown>, key: unknown): WorkingPlace {
    const exists = map.has(key);
    return {
      exists,
      value: map.get(key),
      change: ({ op, index }, value) => {
        if (op === 'move' || (key === STATE && op !== 'replace') || (!exists && op !== 'add')) return false;
        if (map === this.entries && op === 'remove') this.#applyOrder();
        else if (map === this.entries && !exists && (this.#order || index !== undefined))
          (this.#order ??= new ChunkedList([...map.keys()])).insert(index ?? map.size, key);
        if (op === 'remove') map.delete(key);
        else map.set(key, value);
        return (this.isEdited = true);
      },
    };
  }

  #indexed(index: number): WorkingPlace {
    const items = this.#items;
    const has = (at: number): boolean => at === at >>> 0 && at < items.length;
    const exists = has(index);
    return {
      exists,
      value: exists ? items.get(index) : undefined,
      change: (change, value) => {
        const { op, from } = change;
        if (op === 'add' || op === 'replace') this.#lost?.delete(value);
        if (!exists && !(op === 'add' && index === items.length)) return false;
        if (op === 'replace') items.set(index, value);
        else if (op === 'add') items.insert(index, value);
        else if (op === 'remove') this.#removeItem(index, change);
        else {
          const source = lastOf(from!);
          if (typeof source !== 'number' || !has(source)) return false;
          items.insert(index, items.remove(source));
        }
        return (this.isEdited = true);
      },
    };
  }

  /** An equal Set may have its members in another order, so one that is not at its position is found by its content. */
  #removeItem(index: number, change: Change): void {
    const item = this.#items.get(index);
    if (this.contents.type.strategy.layout === 'members' && 'before' in change) {
      const lost = (this.#lost ??= new Map());
      const { before } = change;
      const isThere = !lost.get(item) && (item === before || this.classOf(item) === this.classOf(before));
      const others = isThere ? [] : this.likeValues(before);
      while (others.length && lost.has(lastOf(others))) others.pop();
      if (others.length) return void lost.set(lastOf(others), true);
      lost.set(item, !!lost.get(item));
    }
    this.#items.remove(index);
  }

  #applyOrder(): void {
    for (const key of this.#order?.toArray() ?? []) {
      const value = this.entries!.get(key);
      this.entries!.delete(key);
      this.entries!.set(key, value);
    }
    this.#order = undefined;
  }

  toWrite(): Write {
    this.#applyOrder();
    const items = this.entries
      ? entryItems(this.entries)
      : this.#items.toArray().filter((item) => !this.#lost?.get(item));
    const state = this.properties.get(STATE);
    // Hidden state is always the last key.
    if (this.properties.delete(STATE)) this.properties.set(STATE, state);
    const contents = refilled(this.contents, items, this.properties);
    return {
      object: this.object,
      contents: { ...contents, bytes: undefined },
      was: this.contents,
      state: () => (this.writesState ? [state] : undefined),
    };
  }
}
