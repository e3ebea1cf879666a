// Builds instances that an older version of their class stored, under any form of spec.
import { hasOwn, isObject, lastOf, setOwn, type Fields } from '../../support/objects.js';
import type { Type } from '../../strategies/lookup.js';
import { create, propertiesStart, STATE, type Contents } from '../../graph/contents.js';
import type { StoredType } from '../format/codes.js';
import type { BuildContext, Builder } from './builder.js';
import { checkedCreate, checkedFiller } from './checked-parts.js';
import { hasFarIndex, isIndex, makeRoomless } from './indexes.js';
import { refuse } from './refuse.js';

export function migratingBuilder(type: Type, stored: StoredType, keys: PropertyKey[], context: BuildContext): Builder {
  const { spec, strategy } = type;
  const hadState = stored.built || lastOf(keys) === STATE;
  // `migrate` gets the state, or else the properties. The length and elements of an array with holes are neither.
  const isSparse = strategy.layout === 'list' && keys[0] === 'length';
  const keptKeys = hadState ? keys : keys.slice(0, isSparse ? 1 + keys.filter(isIndex).length : 0);
  const oldKeys = keys.slice(keptKeys.length);
  const isFar = hasFarIndex(oldKeys);
  const losesParts = spec.build
    ? !stored.built && (stored.base !== 'Object' || (hadState && keys.length > 1))
    : stored.built && !spec.read && stored.base !== 'Object';
  if (losesParts) {
    refuse(
      'VERSION',
      type.name,
      `its spec has ${spec.build ? 'gained' : 'lost'} build, and migrate cannot carry all that it holds. Load it with the old class under this name, and convert it`,
    );
  }

  function oldForm({ values }: Contents): unknown {
    if (hadState) return lastOf(values);
    const old = {};
    if (isFar) makeRoomless(old);
    oldKeys.forEach((key, index) => setOwn(old, key, values[values.length - oldKeys.length + index]));
    return old;
  }

  function migrated(old: unknown): unknown {
    // A migration that returns nothing has changed its argument.
    const result = spec.migrate!(old, stored.version);
    return result === undefined ? old : result;
  }

  if (spec.build) {
    const build = (parts: Contents): object => create(type, [migrated(oldForm(parts))]);
    return { type, needs: 'all', isInstance: true, create: build, fill() {} };
  }

  // The old properties land on the object too, by way of `migrate`.
  checkedFiller(type, keys);
  const fill = checkedFiller(type, keptKeys);
  // Where fields became hidden state, the result is that state. A new instance shows which fields stayed public.
  const publicKeys = spec.read && !hadState ? Reflect.ownKeys({ ...spec.create!(type.owner!) }) : [];
  return {
    type,
    needs: stored.built ? 'none' : 'seed',
    isInstance: true,
    create: (parts) => (stored.built ? create(type, []) : checkedCreate(parts, context)),
    fill(object, parts) {
      const values = parts.values.slice(0, propertiesStart(parts) + keptKeys.length);
      if (!stored.built) fill(object, { ...parts, values, keys: keptKeys });
      const assign = (source: object, names: PropertyKey[]): void => {
        for (const key of names)
          if (hasOwn(source, key) && !type.transient.includes(key)) setOwn(object, key, (source as Fields)[key]);
      };
      return () => {
        const old = oldForm(parts);
        const result = migrated(old);
        if (spec.read) {
          assign(old as object, publicKeys);
          return spec.write!(object, result);
        }
        if (!isObject(result) || Symbol.iterator in result)
          throw new TypeError('migrate did not give an object of properties');
        if (isFar) makeRoomless(object);
        assign(result, Reflect.ownKeys({ ...result }));
      };
    },
  };
}
