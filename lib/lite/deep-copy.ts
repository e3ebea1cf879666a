import { badOption, Refusal } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import { COPIERS } from '../strategies/copiers.js';
import type { Kind } from '../strategies/kind.js';
import { Walk } from '../copy/walk.js';
import { liteLookup } from './lookup.js';

const kindOf = /* @__PURE__ */ liteLookup((name) => COPIERS[name] && { copier: COPIERS[name] });

class LiteWalk extends Walk {
  protected copyNew(source: object): unknown {
    const kind = kindOf(source);
    return kind.opaque ? source : this.copyBy(kind.copier, source, kind);
  }

  protected copyUnreal(source: object, { name, baseName }: Kind): never {
    throw new Refusal(source, name, `it is detached, or not a real ${baseName}. Import from "truecopy"`);
  }
}

/**
 * Copies a value with its classes, cycles, shared objects and buffers. Functions, handles and React elements are
 * shared. A class with #private state or a typeSpec is refused, and needs the full entry.
 * @example
 * const copy = deepCopy({ at: new Date(0), tags: new Set(['a']) });
 * copy.tags.has('a'); // => true
 */
export function deepCopy<T>(value: T): T;
export function deepCopy<T>(value: T, options?: unknown): T {
  refuseOptions(options);
  return copyOrRefuse(value, 'copy');
}

/** A number is no option, but the index that `list.map(deepCopy)` passes. */
export function refuseOptions(options: unknown): void {
  if (isObject(options)) badOption('truecopy/lite has no options. Import from "truecopy".');
}

/** `verb` is what a refusal says cannot be done. */
export function copyOrRefuse<T>(value: T, verb: string): T {
  const walk = new LiteWalk(new Map());
  try {
    return walk.copy(value);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const path: unknown[] = [];
    for (let { place } = walk; place.depth > 1; place = place.holder!) path.push(place.key);
    throw error.at(verb, path.reverse());
  }
}
