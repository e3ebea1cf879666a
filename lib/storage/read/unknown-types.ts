// What stands in for an instance of a class that is not in `types`, or a built-in that this runtime lacks.
import { hasOwn, isObject, lastOf, setOwn, type Fields } from '../../support/objects.js';
import type { Type } from '../../strategies/lookup.js';
import { entriesOf, itemsOf, propertiesOf, propertiesStart, seedOf, STATE } from '../../graph/contents.js';
import { parseName } from '../format/class-names.js';
import type { StoredType } from '../format/codes.js';
import { Placeholder } from '../format/placeholder.js';
import type { BuildContext, Builder } from './builder.js';
import { checkedCreate, checkedFiller } from './checked-parts.js';
import { refuse } from './refuse.js';

export function unknownBuilder(stored: StoredType, keys: PropertyKey[], context: BuildContext): Builder {
  const { catalog, settings } = context;
  const base = stored.built ? undefined : catalog.builtIn(stored.base);
  // A spec that the reader has for the base did not shape these parts.
  const type = { ...(base ?? catalog.builtIn('Object')!), spec: {} };
  switch (settings.onUnknownType ?? 'throw') {
    case 'throw':
      return refuseUnknown(stored);
    case 'null':
      return { type, needs: 'none', create: () => null, fill() {} };
    case 'keep':
      return {
        type,
        needs: 'none',
        create: ({ bytes }) => new Placeholder(stored, bytes && new Uint8Array(bytes)),
        fill: (placeholder, parts) =>
          void Object.assign(placeholder, { seed: seedOf(parts), items: itemsOf(parts), fields: propertiesOf(parts) }),
      };
    case 'plain':
      return plainBuilder(type, !!base, stored, keys, context);
  }
}

function refuseUnknown(stored: StoredType): never {
  const { className, name, fingerprint } = parseName(stored.name || stored.base);
  const why = fingerprint
    ? `its name looks minified, and no class in types is surely the one that had it. Add this to types, after the class's own key: { '${className}': TheClass }`
    : `it is not ${stored.name ? 'in types. Add the class' : 'in this runtime. Add a polyfill to types'}`;
  return refuse('UNKNOWN_TYPE', name, `${why}, or set onUnknownType`);
}

function plainBuilder(
  type: Type,
  hasBase: boolean,
  { base, built }: StoredType,
  keys: PropertyKey[],
  context: BuildContext,
): Builder {
  const fill = checkedFiller(type, keys);
  return {
    type,
    needs: hasBase ? 'seed' : 'none',
    create: (parts) => (hasBase ? checkedCreate(parts, context) : {}),
    fill(object, parts) {
      const { values, bytes } = parts;
      const start = propertiesStart(parts);
      fill(object, hasBase ? parts : { ...parts, values: values.slice(start), seedLength: 0 });
      if (base === 'Store') for (const [key, value] of entriesOf(parts)) setOwn(object, keyOf(key), value);
      else if (!hasBase && !built && base !== 'Bound')
        addState(object, [...values.slice(0, start), ...(bytes ? [new Uint8Array(bytes)] : [])]);
      // In a cycle the state has all its keys only at the end.
      return built || lastOf(keys) === STATE ? () => showState(object, lastOf(values), context.spread) : undefined;
    },
  };
}

/** Only a forged document names a store's value by anything but a word. */
function keyOf(name: unknown): string {
  return typeof name === 'string' && /^\D/.test(name) ? name : 'state';
}

/** Hidden state that is a plain object with free names becomes fields. Any other becomes one field. */
function showState(object: object, state: unknown, spread: Set<object>): void {
  // Fields move once, so that a document cannot multiply them.
  const isPlain = isObject(state) && Object.getPrototypeOf(state) === Object.prototype && !spread.has(state);
  if (!isPlain) return addState(object, state);
  spread.add(state).add(object);
  const keys = Reflect.ownKeys(state);
  if (keys.some((key) => key in object || /^(-|\d|NaN$|Infinity$)/.test(String(key)))) return addState(object, state);
  for (const key of keys) setOwn(object, key, (state as Fields)[key]);
}

function addState(object: object, state: unknown): void {
  let key = 'state';
  for (let number = 2; hasOwn(object, key); number++) key = `state${number}`;
  setOwn(object, key, state);
}
