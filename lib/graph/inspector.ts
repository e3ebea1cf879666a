import { Refusal } from '../support/errors.js';
import { checkSize } from '../support/limits.js';
import { entryOf, hasOwn, isObject } from '../support/objects.js';
import type { Path } from '../support/paths.js';
import { isImmutable, type TypeLookup } from '../strategies/lookup.js';
import { blankCachesOf } from '../interop/caches.js';
import { identityOf } from '../interop/marks.js';
import {
  compact,
  isEntryKey,
  keyAt,
  NO_KEY,
  OMITTED,
  open,
  propertiesStart,
  refuseOpaque,
  type Contents,
} from './contents.js';
import type { Picks, PlaceFinder } from './patterns.js';

/** Holds the place of a hidden list element. Exported histories contain it. */
export const IGNORED: unique symbol = /* @__PURE__ */ Symbol.for('truecopy.ignored');

export interface InspectorOptions {
  /** Places to hide, counted from each root. */
  hidden?: PlaceFinder;
  /** Look for hidden places in these objects alone. */
  within?: Set<object>;
  /** Open each object once, so that getters and `read` hooks show the same objects every time. */
  remembers?: boolean;
}

/** Opens objects for one operation, without the places that a selector hides. Callers leave the contents as they are. */
export class Inspector {
  // Made only where needed: a small operation would spend much of its time on them.
  readonly #opened: Map<object, Contents> | undefined;
  readonly #picks: Picks | undefined;
  readonly #remembers?: boolean;

  constructor(
    readonly types: TypeLookup,
    readonly roots: unknown[],
    { hidden, within, remembers }: InspectorOptions = {},
  ) {
    this.#remembers = remembers;
    if (hidden || remembers) this.#opened = new Map();
    if (hidden) this.#picks = this.#pick(hidden, within);
  }

  get hidesPlaces(): boolean {
    return !!this.#picks?.size;
  }

  #pick(hidden: PlaceFinder, within: Set<object> | undefined): Picks {
    const all: Picks = new Map();
    const peek = (object: object): Contents | undefined =>
      within && !within.has(object)
        ? undefined
        : tryOpening(object, this.types, () => entryOf(this.#opened!, object, () => this.whole(object)));
    for (const root of this.roots) {
      hidden(root, peek).forEach((indexes, object) =>
        all.set(object, new Set([...(all.get(object) ?? []), ...indexes])),
      );
    }
    return all;
  }

  /** Whether a value has contents. Anything else is known by its identity alone. */
  isData(value: unknown): value is object {
    if (!isObject(value)) return false;
    const type = this.types.of(value);
    if (type.opaque === 'private' && !isImmutable(type)) throw refuseOpaque(value, type, 'leave it out with ignore');
    return !type.opaque;
  }

  /** Whether a value has contents that can change. */
  isMutable(value: unknown): value is object {
    return this.isData(value) && !isImmutable(this.types.of(value));
  }

  /** With the hidden places, and with the caches of value objects blank. */
  whole(object: object): Contents {
    let contents = this.#opened?.get(object);
    if (contents) return contents;
    contents = open(object, this.types.of(object));
    const blanks = blankCachesOf(object, contents.type);
    if (blanks) {
      const { keys, values } = contents;
      keys.forEach((key, index) => hasOwn(blanks, key) && (values[propertiesStart(contents!) + index] = blanks[key]));
    }
    if (this.#remembers) checkSize(this.#opened!.set(object, contents).size);
    return contents;
  }

  /** The indexes in `whole` that are hidden. */
  hiddenIn(object: object): Set<number> | undefined {
    return this.#picks && (this.#picks.get(object) ?? this.#picks.get(identityOf(object)));
  }

  /** With OMITTED in each hidden place. */
  masked(object: object): Contents {
    const contents = this.whole(object);
    const hidden = this.hiddenIn(object);
    if (!hidden) return contents;
    const isHidden = (index: number): boolean => hidden.has(isEntryKey(contents, index) ? index + 1 : index);
    return { ...contents, values: contents.values.map((value, index) => (isHidden(index) ? OMITTED : value)) };
  }

  /** Without the hidden places. In a list they stay as IGNORED while later elements need their indexes. */
  visible(object: object): Contents {
    const masked = this.masked(object);
    if (!this.hiddenIn(object)) return masked;
    const visible = compact(masked);
    if (masked.type.strategy.layout !== 'list') return visible;
    let end = propertiesStart(masked);
    while (end && masked.values[end - 1] === OMITTED) end--;
    const elements = masked.values.slice(0, end).map((value) => (value === OMITTED ? IGNORED : value));
    return { ...visible, values: elements.concat(visible.values.slice(propertiesStart(visible))) };
  }

  /** Runs an operation, and gives any refusal its place below the roots. */
  locating<T>(
    verb: string,
    run: () => T,
    contentsOf = (object: object): Contents | undefined => this.masked(object),
  ): T {
    try {
      return run();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw error.at(
        verb,
        findPath(this.roots, error.subject, (object) => tryOpening(object, this.types, contentsOf)),
      );
    }
  }
}

/** Undefined for what is known by its identity alone. */
export function contentsIn(inspector: Inspector, object: object): Contents | undefined {
  const { types } = inspector;
  return isImmutable(types.of(object)) ? undefined : tryOpening(object, types, () => inspector.whole(object));
}

/** What cannot be opened is for the operation itself to refuse, if it gets there. */
export function tryOpening(
  object: object,
  types: TypeLookup,
  contentsOf: (object: object) => Contents | undefined,
): Contents | undefined {
  try {
    return types.of(object).opaque ? undefined : contentsOf(object);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** The shortest path to `subject`; empty where there is none. */
function findPath(roots: unknown[], subject: unknown, contentsOf: (object: object) => Contents | undefined): Path {
  const routes = new Map<unknown, [parent: unknown, key: unknown] | undefined>(roots.map((root) => [root, undefined]));
  for (const object of routes.keys()) {
    if (routes.has(subject)) break;
    const contents = isObject(object) ? contentsOf(object) : undefined;
    contents?.values.forEach((value, index) => {
      if ((isObject(value) || value === subject) && !routes.has(value))
        routes.set(value, [object, keyAt(contents, index)]);
    });
    checkSize(routes.size);
  }
  const path: unknown[] = [];
  for (let route = routes.get(subject); route; route = routes.get(route[0]))
    if (route[1] !== NO_KEY) path.push(route[1]);
  return path.reverse();
}
