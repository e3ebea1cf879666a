import { isObject } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { Engine, type EngineOptions } from './engine.js';
import { GraphPath } from './fast-paths.js';

/** The fast path never looks at a function, so it can only share one. */
export type QuickOptions = Pick<EngineOptions, 'copies' | 'sharePlatformData'> & { onUncopyable?: 'share' };

/**
 * Stands in for an Engine, for the operations that copy as a part of their work. It generates no code,
 * since they have no option to forbid that. A failure is a Refusal, for the caller to locate.
 */
export class QuickCopier {
  readonly #path: GraphPath;

  constructor(types: TypeLookup, options: QuickOptions) {
    this.#path = new GraphPath((path) => new Engine(types, options, path), false, options.copies);
  }

  /** Copies a root. Several may share one copier; `finish` follows the last. */
  copy<T>(value: T): T {
    return isObject(value) ? (this.#path.copy(value, 0) as T) : value;
  }

  writeStates(): void {
    this.#path.engine?.writeStates();
  }

  finish(): void {
    this.#path.engine?.finish();
  }
}

export function quickCopy<T>(value: T, types: TypeLookup, options: QuickOptions): T {
  const copier = new QuickCopier(types, options);
  const copy = copier.copy(value);
  copier.finish();
  return copy;
}
