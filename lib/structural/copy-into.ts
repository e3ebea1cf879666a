import { TruecopyError } from '../support/errors.js';
import { isObject, lastOf, sameList } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { isSparse, itemsOf, propertiesOf, refilled, seedOf, STATE, type Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { reachable, reviveAffected } from '../graph/reach.js';
import { writeAll, type Write } from '../graph/transaction.js';
import { copierInto } from '../copy/copier-into.js';
import { CompareSettings, type CompareOptions } from '../equal/options.js';
import { ByteClaims } from './byte-claims.js';
import { counterpartIndexes } from '../graph/counterparts.js';
import { withIgnored } from '../records/ignored.js';
import { checkMutable } from './editable.js';

/**
 * Makes `target` equal to `source` in place, keeping its nested objects where the types match.
 * Afterwards the two share nothing mutable. All or nothing.
 * @example
 * const settings = { theme: { dark: false } };
 * const { theme } = settings;
 * copyInto(settings, { theme: { dark: true } });
 * theme.dark; // true
 */
export function copyInto<T extends object>(target: T, source: T, options: CompareOptions = {}): T {
  const settings = new CompareSettings(options, 'copyInto');
  checkMutable(target, settings, 'copyInto');
  if (target !== source) load(target, source, settings);
  return target;
}

/** With `partners`, an object of the source goes into its partner, wherever that is, and not into the object at its place. */
export function load(target: object, source: object, settings: CompareSettings, partners?: Map<object, object>): void {
  const { types } = settings;
  const inspector = settings.inspect([target, source], true);
  inspector.locating('write', () => {
    const homes = findHomes(target, source, inspector, partners);
    const copier = copierInto(types, new Map(homes), settings.hidden && { onUncopyable: 'share' });
    const writes = [...homes].map(([from, object]): Write => {
      const wanted = inspector.visible(from);
      const values = wanted.values.map((value, index) => (index < wanted.seedLength ? value : copier.copy(value)));
      const present = inspector.whole(object);
      const contents = inKeyOrderOf(present, {
        ...wanted,
        values,
        bytes: wanted.bytes && new Uint8Array(wanted.bytes),
      });
      return {
        object,
        contents: withIgnored(contents, present, inspector.hiddenIn(object)),
        state: () => (lastOf(wanted.keys) === STATE ? [lastOf(values)] : undefined),
      };
    });
    copier.writeStates();
    const changed = writeAll(writes.reverse(), types);
    copier.finish();
    reviveAffected(target, changed, types);
  });
}

/** For each object of the source that has one, the object of the target that takes its content. */
function findHomes(
  target: object,
  source: object,
  inspector: Inspector,
  partners?: Map<object, object>,
): Map<object, object> {
  const { types } = inspector;
  if (
    !isObject(source) ||
    !sameType(types.of(target), types.of(source)) ||
    !fits(inspector.whole(target), inspector.whole(source), true)
  ) {
    const got = isObject(source) ? types.of(source).name : typeof source;
    const message = `Cannot copy ${got} into ${types.of(target).name} in place: they differ in type, length or fixed state. Use deepCopy.`;
    throw new TruecopyError('CONFLICT', message, []);
  }
  // What the source holds must not be written to, and what is written to once is taken.
  const taken = reachable([source], inspector);
  const claims = new ByteClaims();
  for (const object of taken) {
    const bytes = inspector.isData(object) && inspector.whole(object).bytes;
    if (bytes) claims.protect(bytes);
  }
  const canTake = (home: unknown, object: object): home is object => {
    if (!isObject(home) || taken.has(home) || !sameType(types.of(home), types.of(object)) || !inspector.isMutable(home))
      return false;
    const [present, wanted] = [inspector.whole(home), inspector.whole(object)];
    if (!fits(present, wanted, false) || Object.isFrozen(home)) return false;
    if (
      !Object.isExtensible(home) &&
      (present.values.length !== wanted.values.length || counterpartIndexes(wanted, present).includes(-1))
    )
      return false;
    return !present.bytes || claims.claim(present.bytes, wanted.bytes!);
  };

  const homes = new Map([[source, target]]);
  taken.add(target);
  const visited = new Set([source]);
  for (const object of visited) {
    const home = homes.get(object);
    const wanted = inspector.masked(object);
    const present = home && inspector.masked(home);
    const places = present && counterpartIndexes(wanted, present);
    wanted.values.forEach((value, index) => {
      if (index < wanted.seedLength || homes.has(value as object) || !inspector.isMutable(value)) return;
      const candidate = partners ? partners.get(value) : present?.values[places![index]];
      if (canTake(candidate, value)) {
        homes.set(value, candidate);
        taken.add(candidate);
      }
      // A partner may have moved into an object that is new.
      if (partners || homes.has(value)) visited.add(value);
    });
  }
  return homes;
}

function fits(present: Contents, wanted: Contents, mayResize: boolean): boolean {
  if (!present.bytes) return !present.type.spec.build && sameList(seedOf(present), seedOf(wanted));
  const isResizable =
    mayResize &&
    !present.type.strategy.view &&
    (present.values[0] as number) >= wanted.bytes!.length &&
    present.seedLength > 0;
  return isResizable || present.bytes.length === wanted.bytes!.length;
}

/** Key order does not count, so the target's keys stay where they are. */
function inKeyOrderOf(present: Contents, wanted: Contents): Contents {
  if (sameList(present.keys, wanted.keys) || isSparse(wanted)) return wanted;
  const properties = propertiesOf(wanted);
  const keys = [...present.keys.filter((key) => key !== STATE && properties.has(key)), ...wanted.keys];
  return refilled(wanted, itemsOf(wanted), new Map(keys.map((key) => [key, properties.get(key)])));
}
