// Which kind of thing another library's object is, by the marks that the library publishes or else by its methods.
import type { Fields } from '../support/objects.js';
import { IMMER_DRAFT } from '../strategies/collections.js';
import { builtInStrategy } from '../strategies/built-ins.js';
import { objectStrategy } from '../strategies/plain.js';
import { isCompiledPrivate } from '../strategies/sources.js';
import { builtInType, type Traits, type Type } from '../strategies/type.js';

/** DOM nodes, a global object, moment's locales, and MobX's computeds and reactions. */
const HANDLES = 'isSameNode addEventListener,globalThis NaN,_longDateFormat ordinal,isMobXComputedValue,isMobXReaction';

/** `signs` are parted by commas. Each is a list of names that the object has, its own or inherited. */
export function hasSign(value: object, signs: string): boolean {
  return signs.split(',').some((sign) => sign.split(' ').every((name) => name in value));
}

/** A Vue ref or a computed signal is copied, compared and stored as a plain `{ value }`. */
export function isRef(value: object): boolean {
  return '__v_isRef' in value || isComputedSignal(value);
}

export function isSignal(value: object): boolean {
  return 'peek' in value && (value as Fields).brand === Symbol.for('preact-signals');
}

export function isComputedSignal(value: object): boolean {
  const accessor = isSignal(value) && Object.getOwnPropertyDescriptor(Object.getPrototypeOf(value), 'value');
  return !!accessor && !accessor.set;
}

/** A validator that follows Standard Schema, such as one of zod. */
function isSchema(value: object): boolean {
  return '~standard' in value && typeof (value['~standard'] as Fields | undefined)?.validate === 'function';
}

/** The type of a ref, a MobX collection or an immer draft of a collection: that of the built-in that it stands for. */
function standIn(name: string, keys: string[]): Type {
  return builtInType(name, { ...builtInStrategy(name)!, keys: () => [...keys], hostSymbols: true });
}

/** What an instance tells of its whole class. */
export function instanceTraits(value: object, type: Type): Traits | undefined {
  if (isRef(value)) return standIn('Object', ['value']);
  for (const name of ['Map', 'Set'])
    if (`isMobXObservable${name}` in value || (IMMER_DRAFT in value && type.baseName === name))
      return standIn(name, []);
  if (type.spec.read || type.spec.create || type.strategy.bytes) return undefined;
  if (!type.opaque && Object.getOwnPropertyNames(value).some(isCompiledPrivate)) return { opaque: 'private' };
  if (type.strategy !== objectStrategy) return undefined;
  // Node keeps a native object behind a symbol, and jsdom the state of each of its tagged classes.
  const hasSymbol = (name: string): boolean =>
    Object.getOwnPropertySymbols(value).some((key) => key.description === name);
  const isHost = hasSymbol('kHandle') || (hasSymbol('impl') && Symbol.toStringTag in value);
  return isHost || isSchema(value) || hasSign(value, HANDLES) ? { opaque: 'handle' } : undefined;
}
