import { isObject } from '../support/objects.js';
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

/** One place of a working copy, whether or not it holds a value. */
export interface Place {
  exists: boolean;
  value: unknown;
  /** False where the change does not fit the place. */
  change(op: Change['op'], value: unknown): boolean;
}

/** One level of an object, to edit by path keys while the object itself stays as it is. */
export class WorkingCopy {
  isEdited = false;
  /** Set when an edit lies in or below the hidden state. */
  writesState = false;
  readonly properties: Map<PropertyKey, unknown>;
  readonly entries?: Map<unknown, unknown>;
  readonly #items: unknown[];

  constructor(
    readonly object: object,
    readonly contents: Contents,
  ) {
    this.properties = propertiesOf(contents);
    this.#items = itemsOf(contents);
    if (hasKeyedItems(contents.type.strategy)) this.entries = entriesOf(contents);
  }

  /** Whether a path key that is no property of its own means a key of the hidden state. */
  passesToState(key: unknown): boolean {
    return (
      this.properties.has(STATE) && !this.contents.type.strategy.layout && !this.properties.has(key as PropertyKey)
    );
  }

  place(key: unknown): Place | undefined {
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

  #keyed(map: Map<unknown, unknown>, key: unknown): Place {
    const exists = map.has(key);
    return {
      exists,
      value: map.get(key),
      change: (op, value) => {
        if (op === 'add' ? key === STATE : !exists || (op === 'remove' && key === STATE)) return false;
        if (op === 'remove') map.delete(key);
        else map.set(key, value);
        return (this.isEdited = true);
      },
    };
  }

  #indexed(index: number): Place {
    const items = this.#items;
    const exists = index in items;
    return {
      exists,
      value: items[index],
      change: (op, value) => {
        if (!exists && !(op === 'add' && index === items.length)) return false;
        if (op === 'replace') items[index] = value;
        else if (op === 'add') items.splice(index, 0, value);
        else items.splice(index, 1);
        return (this.isEdited = true);
      },
    };
  }

  toWrite(): Write {
    const state = this.properties.get(STATE);
    // Hidden state is always the last key.
    if (this.properties.delete(STATE)) this.properties.set(STATE, state);
    const contents = refilled(this.contents, this.entries ? entryItems(this.entries) : this.#items, this.properties);
    return {
      object: this.object,
      contents: { ...contents, bytes: undefined },
      state: () => (this.writesState ? [state] : undefined),
    };
  }
}
