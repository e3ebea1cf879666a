import { isObject, lastOf, sameKeys, sameList } from '../support/objects.js';
import type { Rules } from '../support/options.js';
import { TYPES_RULE } from '../strategies/spec.js';
import { isSparse, itemsOf, propertiesOf, refilled, STATE, type Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { SELECTOR_RULE } from '../graph/patterns.js';
import { reviveAffected } from '../graph/reach.js';
import { writeAll, type Write } from '../graph/transaction.js';
import { Engine } from '../copy/engine.js';
import { CompareSettings, KEY_RULE, type CompareOptions, type KeyOptions } from '../equal/options.js';
import { withIgnored } from '../records/ignored.js';
import { checkMutable } from './editable.js';
import { findHomes, type Home } from './homes.js';

const RULES: Rules = { types: TYPES_RULE, ignore: SELECTOR_RULE, ordered: 'boolean', key: KEY_RULE };

/**
 * Makes `target` equal to `source` in place, keeping its nested objects where the types match. A row that
 * moved keeps its object. Afterwards the two share nothing mutable. All or nothing.
 * @example
 * const settings = { theme: { dark: false } };
 * const { theme } = settings;
 * copyInto(settings, { theme: { dark: true } });
 * theme.dark; // true
 */
export function copyInto<T extends object>(target: T, source: T, options: CompareOptions & KeyOptions = {}): T {
  const settings = new CompareSettings(options, 'copyInto', RULES);
  checkMutable(target, settings, 'copyInto');
  if (target === source) return target;
  const { types } = settings;
  const inspector = settings.inspect([target, source], true);
  inspector.locating('write', () => {
    const homes = findHomes(target, source, inspector, settings.keyOf);
    const copies = new Map<object, unknown>();
    homes.forEach((home, object) => copies.set(object, home.object));
    const copier = new Engine(types, {
      copies,
      sharePlatformData: true,
      onUncopyable: settings.hidden && 'share',
    });
    const writes: Write[] = [];
    homes.forEach((home, object) => {
      const write = writeInto(home, object, inspector, copier);
      if (write) writes.push(write);
    });
    copier.writeStates();
    const changed = writeAll(writes.reverse(), types);
    copier.finish();
    reviveAffected(target, changed, types);
  });
  return target;
}

/** The write that gives a home the content of `source`. Undefined where it has that already. */
function writeInto({ object, kept }: Home, source: object, inspector: Inspector, copier: Engine): Write | undefined {
  const [present, wanted] = [inspector.whole(object), inspector.visible(source)];
  const hidden = inspector.hiddenIn(source);
  // The visible objects are those of the whole in the same order, at other indexes.
  const keptParts =
    hidden && inspector.masked(source).values.flatMap((value, index) => (isObject(value) ? [kept[index]] : []));
  let next = 0;
  const values = wanted.values.map((value, index) => {
    if (!isObject(value)) return value;
    const part = keptParts ? keptParts[next++] : kept[index];
    return index < wanted.seedLength ? value : (part ?? copier.copy(value));
  });
  const hasState = lastOf(wanted.keys) === STATE;
  if (!hasState && !wanted.bytes && sameKeys(wanted.keys, present.keys) && sameList(values, present.values))
    return undefined;
  const contents = inKeyOrderOf(present, { ...wanted, values, bytes: wanted.bytes && new Uint8Array(wanted.bytes) });
  return {
    object,
    contents: withIgnored(contents, present, inspector.hiddenIn(object)),
    state: () => (hasState ? [lastOf(values)] : undefined),
  };
}

/** Key order does not count, so the target's keys stay where they are. */
function inKeyOrderOf(present: Contents, wanted: Contents): Contents {
  if (sameList(present.keys, wanted.keys) || isSparse(wanted)) return wanted;
  const properties = propertiesOf(wanted);
  const keys = [...present.keys.filter((key) => key !== STATE && properties.has(key)), ...wanted.keys];
  return refilled(wanted, itemsOf(wanted), new Map(keys.map((key) => [key, properties.get(key)])));
}
