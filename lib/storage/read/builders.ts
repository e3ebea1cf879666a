// Chooses how a stored shape comes back: as it was, migrated, or as an unknown type.
import { lastOf } from '../../support/objects.js';
import { objectStrategy } from '../../strategies/plain.js';
import { withTraits, type Type } from '../../strategies/type.js';
import { boundTraits } from '../../interop/bound-methods.js';
import { refuseOpaque, STATE } from '../../graph/contents.js';
import type { StoredType } from '../format/codes.js';
import type { BuildContext, Builder } from './builder.js';
import { checkedCreate, checkedFiller } from './checked-parts.js';
import { migratingBuilder } from './migrations.js';
import { refuse } from './refuse.js';
import { unknownBuilder } from './unknown-types.js';

export function builderFor(
  stored: StoredType,
  keys: PropertyKey[],
  context: BuildContext,
  found = context.catalog.find(stored, keys),
): Builder {
  if (!found) return unknownBuilder(stored, keys, context);
  const { member, owner } = found;
  if (member !== undefined) return { type: found, needs: 'none', create: () => Reflect.get(owner!, member), fill() {} };
  const type = inStoredForm(found, stored, keys);
  if (type.opaque) throw refuseOpaque(undefined, type, 'take it out of types');
  const { spec, name, baseName } = type;
  const version = spec.version ?? 0;
  const versions = `it was stored by its version ${stored.version}, and this is version ${version}`;
  if (stored.version > version) refuse('VERSION', name, `${versions}. Upgrade the program`);
  if (stored.base !== baseName && !(stored.built && spec.build)) {
    refuse(
      'VERSION',
      name,
      `it was stored as a kind of ${stored.base}, and now is a kind of ${baseName}. Load it with the old class under this name, and convert it`,
    );
  }
  if (stored.version < version) {
    if (!spec.migrate) refuse('VERSION', name, `${versions}. Add migrate to its spec`);
    return migratingBuilder(type, stored, keys, context);
  }
  if ((stored.built || lastOf(keys) === STATE) !== !!spec.read || stored.built !== !!spec.build) {
    refuse(
      'VERSION',
      name,
      'it was stored under another spec. Pass the same one in types, or raise its version and add migrate',
    );
  }
  return instanceBuilder(type, keys, context);
}

/** Bound methods are stored only where an instance had them. And a document may be older than what is known of a library. */
function inStoredForm(type: Type, { base }: StoredType, keys: PropertyKey[]): Type {
  if (base === 'Bound' && type.strategy === objectStrategy) return withTraits(type, boundTraits(type));
  const isOrdinary = base === 'Object' && (type.baseName === 'Store' || (type.spec.read && lastOf(keys) !== STATE));
  return (isOrdinary && type.ordinary) || type;
}

function instanceBuilder(type: Type, keys: PropertyKey[], context: BuildContext): Builder {
  const fill = checkedFiller(type, keys);
  return {
    type,
    needs: 'seed',
    isInstance: true,
    create: (parts) => checkedCreate(parts, context),
    fill(object, parts) {
      fill(object, parts);
      return lastOf(keys) === STATE ? () => type.spec.write!(object, lastOf(parts.values)) : undefined;
    },
  };
}
