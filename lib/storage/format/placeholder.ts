import type { StoredType } from './codes.js';

const BRAND: unique symbol = /* @__PURE__ */ Symbol.for('truecopy.placeholder');

/**
 * Stands for an instance of a class that was not in `types`, under `onUnknownType: 'keep'`.
 * It can be copied and compared, and `serialize` writes it back as it was stored.
 * @example
 * class Plugin {}
 * const loaded = deserialize(serialize(new Plugin()), { onUnknownType: 'keep' });
 * if (loaded instanceof Placeholder) console.log(loaded.type.name); // Plugin
 */
export class Placeholder {
  /** The own properties; hidden state is under `Symbol.for('truecopy.state')`. */
  readonly fields = new Map<PropertyKey, unknown>();
  seed: unknown[] = [];
  items: unknown[] = [];

  constructor(
    readonly type: StoredType,
    readonly bytes?: Uint8Array,
  ) {}

  get [BRAND](): true {
    return true;
  }

  // A program that mixes import and require holds two of this class.
  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in (Object.getPrototypeOf(value) ?? {});
  }
}
