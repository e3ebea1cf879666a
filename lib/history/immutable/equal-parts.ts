import type { CompareSettings } from '../../equal/options.js';
import { mapObjects, rebuild } from '../rebuild.js';
import { Lineage } from './lineage.js';
import { contentsIn, mayHideContent, sameLevel, StateInspector } from './states.js';

export interface NextState {
  state: unknown;
  /** The objects that the state before lacks. */
  newcomers: Set<object>;
  /** The edited version of each old object that has one. */
  versions: Map<object, object>;
}

/**
 * Puts back each old object that an edit has replaced by an equal one. After `state.user = { ...fromServer }`,
 * an address that has not changed is still the same object.
 */
export function keepEqualParts(before: unknown, next: NextState, settings: CompareSettings): NextState {
  const { state, newcomers, versions } = next;
  const inspector = new StateInspector(settings.types, [state], { remembers: true });
  const equals = new Map<object, object>();
  // Inner objects first, since their holders are equal only once they are.
  for (const pair of new Lineage(settings).follow(before, state, undefined, inspector).reverse()) {
    if (!newcomers.has(pair.after)) continue;
    const [old, fresh] = [pair.before, pair.after].map((object) => contentsIn(inspector, object));
    if (old && fresh && !mayHideContent(pair.after, fresh) && sameLevel(old, fresh, (a, b) => equals.get(b) === a))
      equals.set(pair.after, pair.before);
  }
  if (!equals.size) return next;

  const oldFor = (object: object): object => equals.get(object) ?? object;
  const copies = new Map<object, object>();
  const result = rebuild(oldFor(state as object), settings.types, {
    read(object) {
      const contents = newcomers.has(object) ? contentsIn(inspector, object) : undefined;
      return contents && mapObjects(contents, oldFor);
    },
    isEdited: (object, contents) => contents !== inspector.whole(object),
    copies,
  });
  const finalFor = (object: object): object => copies.get(object) ?? object;
  return {
    state: result,
    newcomers: new Set([...newcomers].map(finalFor)),
    versions: new Map([...versions].map(([old, edited]) => [old, finalFor(edited)])),
  };
}
