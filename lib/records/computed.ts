import { sameBytes } from '../support/bytes.js';
import { isObject, sameList } from '../support/objects.js';
import { sameType, type TypeLookup } from '../strategies/lookup.js';
import { compact, open, type Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { reach } from '../graph/reach.js';
import { copierInto } from '../copy/copier-into.js';
import { forEachCounterpart } from '../graph/counterparts.js';

/**
 * What a getter or a `read` hook makes anew on each call. Its identity means nothing, so it is recorded
 * by content, down to the `live` objects in it: those that every call gives, which have records of their own.
 */
export class Computed {
  constructor(
    readonly value: unknown,
    readonly live: Set<object>,
  ) {}

  /** Takes two results of the same call. */
  static from(first: object, second: unknown, inspector: Inspector): Computed {
    const live = new Set<object>();
    const twins = new Map<object, unknown>([[first, second]]);
    for (const [object, twin] of twins) {
      if (object === twin || !inspector.isData(object)) live.add(object);
      else if (inspector.isData(twin)) {
        const contents = inspector.masked(object);
        forEachCounterpart(
          contents,
          open(twin, inspector.types.of(twin)),
          (mine, theirs) => twins.has(mine) || twins.set(mine, theirs),
        );
      }
    }
    const computed = new Computed(first, live);
    return inspector.hidesPlaces ? new Computed(computed.copy(inspector.types, inspector), live) : computed;
  }

  /** A copy to hand out, since a `write` hook may keep it and change it. With `inspector`, without its hidden places. */
  copy(types: TypeLookup, inspector?: Inspector): unknown {
    const copier = copierInto(types, new Map([...this.live].map((object) => [object, object])), {
      contentsOf: inspector && ((object) => compact(inspector.masked(object))),
    });
    const copy = copier.copy(this.value);
    copier.finish();
    return copy;
  }

  /** Whether `other` is what this recorded. */
  matches(other: unknown, inspector: Inspector): boolean {
    const met = new Map<unknown, unknown>();
    const pending: [unknown, unknown][] = [[this.value, other]];
    for (const [mine, theirs] of pending) {
      if (Object.is(mine, theirs) || (met.has(mine) && met.get(mine) === theirs)) continue;
      if (met.has(mine) || !isObject(mine) || this.live.has(mine) || !inspector.isData(theirs)) return false;
      met.set(mine, theirs);
      const a = open(mine, inspector.types.of(mine));
      const b = inspector.hiddenIn(theirs) ? compact(inspector.masked(theirs)) : inspector.whole(theirs);
      if (
        !sameType(a.type, b.type) ||
        a.values.length !== b.values.length ||
        !sameList(a.keys, b.keys) ||
        !sameBytes(a.bytes, b.bytes)
      )
        return false;
      a.values.forEach((value, index) => pending.push([value, b.values[index]]));
    }
    return true;
  }
}

export function unwrapped(value: unknown): unknown {
  return value instanceof Computed ? value.value : value;
}

const temporaries = /* @__PURE__ */ new WeakSet<object>();

/** Whether the object is a part of a computed value, so that a write into it would be lost. `unwrapComputed` finds these. */
export function isTemporary(object: object): boolean {
  return temporaries.has(object);
}

/** Contents with each computed value as the object that was recorded for it. */
export function unwrapComputed(contents: Contents, inspector: Inspector): Contents {
  const { type, keys, values } = contents;
  const slotCount = type.spec.build ? 1 : keys.length;
  let unwrappedValues: unknown[] | undefined;
  for (let index = values.length - slotCount; index < values.length; index++) {
    const computed = values[index];
    if (typeof computed !== 'object' || !(computed instanceof Computed)) continue;
    (unwrappedValues ??= values.slice())[index] = computed.value;
    reach([computed.value], (part) => {
      if (computed.live.has(part) || temporaries.has(part) || !inspector.isData(part)) return undefined;
      temporaries.add(part);
      return inspector.whole(part).values;
    });
  }
  return unwrappedValues ? { ...contents, values: unwrappedValues } : contents;
}
