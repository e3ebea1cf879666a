import type { Type } from '../../strategies/lookup.js';
import type { Contents } from '../../graph/contents.js';
import type { Reservations } from '../format/reservations.js';
import type { ReadSettings } from '../options.js';
import type { Catalog } from './catalog.js';

/** Turns the stored parts of one shape into objects. */
export interface Builder {
  /** Gives the parts their keys in a path. */
  type: Type;
  /** `create` needs all values, 'the seed' alone, or none. What it needs is complete by then. */
  needs: 'all' | 'seed' | 'none';
  create(parts: Contents): unknown;
  /** Gives the work that must wait until the values are complete, which in a cycle is only at the end. */
  fill(object: object, parts: Contents): (() => void) | void;
  /** Whether its objects are to be revived. */
  isInstance?: boolean;
}

/** What the builders of one document share. */
export interface BuildContext {
  catalog: Catalog;
  settings: ReadSettings;
  reservations: Reservations;
  /** Objects that have given or taken the fields of a hidden state. */
  spread: Set<object>;
}
