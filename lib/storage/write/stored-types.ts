// What a document says of each type: its base, the name of its class and its version.
import { Refusal } from '../../support/errors.js';
import { entryOf } from '../../support/objects.js';
import type { Type } from '../../strategies/lookup.js';
import { sameName } from '../../strategies/spec.js';
import { storedName } from '../format/class-names.js';
import type { StoredType } from '../format/codes.js';
import type { Placeholder } from '../format/placeholder.js';

export const PLAIN: StoredType = { base: 'Object', name: null, version: 0, built: false };

/** Gives one object for each type, so that the writer can compare them by identity. */
export class StoredTypes {
  readonly #storedTypes = new Map<unknown, StoredType>();
  readonly #prototypesByName = new Map<string, unknown>();

  constructor(private readonly namesMatter: boolean) {}

  ofPlaceholder({ type }: Placeholder): StoredType {
    return entryOf(this.#storedTypes, JSON.stringify(type), () => type);
  }

  of(object: object, type: Type): StoredType {
    return entryOf(this.#storedTypes, type, () => {
      const { baseName: base, spec } = type;
      const name = this.#nameOf(object, type);
      return base === 'Object' && name === null
        ? PLAIN
        : { base, name, version: spec.version ?? 0, built: !!spec.build };
    });
  }

  #nameOf(object: object, type: Type): StoredType['name'] {
    const { name, baseName, prototype, strategy } = type;
    if (prototype === null) return false;
    if (!prototype || (baseName === 'Buffer' && name === baseName)) return null;
    if (!this.namesMatter) return name;
    const [bound] = type.transient.slice(type.ordinary?.transient.length ?? Infinity);
    if (bound) {
      const why = 'loading cannot bind it again. List it as transient in a spec, and bind it in revive';
      throw new Refusal(object, 'a bound method', why, 'UNCOPYABLE', [bound]);
    }
    // Node's own errors have a nameless prototype that passes for the built-in's.
    if (!name && strategy.isError && object.constructor.name === baseName) return null;
    if (!name)
      throw new Refusal(
        object,
        'an object',
        'its prototype belongs to no named class. Make it one, or give its class a name in its spec or as a key of types',
      );
    if (entryOf(this.#prototypesByName, name, () => prototype) !== prototype) sameName(name);
    return storedName(type);
  }
}
