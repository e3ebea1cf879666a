import type { TypeLookup } from '../strategies/lookup.js';
import { compact, open, type Contents } from '../graph/contents.js';
import { forEachCounterpart } from '../graph/counterparts.js';
import type { Inspector } from '../graph/inspector.js';
import { samePairwise } from '../graph/pairwise.js';
import { reach } from '../graph/reach.js';
import { copierInto } from '../copy/copier-into.js';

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
    const seconds = new Map<object, unknown>([[first, second]]);
    for (const [object, again] of seconds) {
      if (object === again || !inspector.isData(object)) live.add(object);
      else if (inspector.isData(again)) {
        const contents = inspector.masked(object);
        forEachCounterpart(
          contents,
          open(again, inspector.types.of(again)),
          (part, other) => seconds.has(part) || seconds.set(part, other),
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
    return samePairwise(this.value, other, (recorded, present) => {
      if (this.live.has(recorded) || !inspector.isData(present)) return undefined;
      return [open(recorded, inspector.types.of(recorded)), compact(inspector.masked(present))];
    });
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
