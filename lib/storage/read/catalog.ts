// The types that stored data may name: the built-ins and the allow-list. A stored name only ever
// picks from these tables.
import { hasOwn, isObject, type Fields } from '../../support/objects.js';
import { BUILT_INS } from '../../strategies/built-ins.js';
import type { Type, TypeLookup } from '../../strategies/lookup.js';
import type { Definitions } from '../../strategies/spec.js';
import { ARGUMENTS } from '../../strategies/type.js';
import { fullLookup } from '../../graph/lookups.js';
import { isSameClass, parseName } from '../format/class-names.js';
import type { StoredType } from '../format/codes.js';
import { refuse } from './refuse.js';

const TEMPORAL = /^Temporal\.(Instant|Duration|ZonedDateTime|Plain(Date|Time|DateTime|YearMonth|MonthDay))$/;

export class Catalog {
  readonly types: TypeLookup;
  readonly #classes = new Map<string, Type>();
  /** Built-ins that came in `types`, such as a polyfill's. */
  readonly #builtIns = new Map<string, Type>();

  constructor(definitions: Definitions) {
    this.types = fullLookup(definitions);
    for (const [prototype, { names }] of definitions) {
      const type = this.types.ofPrototype(prototype);
      if (type.prototype === undefined || (type.baseName === 'Buffer' && type.name === 'Buffer'))
        this.#builtIns.set(type.baseName, type);
      else for (const name of [type.name, ...names]) this.#classes.set(name, type);
    }
  }

  find({ base, name }: StoredType, keys: PropertyKey[]): Type | undefined {
    if (typeof name === 'string') return this.#classes.get(name) ?? this.#findAnnotated(name, keys);
    const builtIn = this.builtIn(base);
    return builtIn && name === false ? { ...builtIn, prototype: null } : builtIn;
  }

  #findAnnotated(text: string, keys: PropertyKey[]): Type | undefined {
    const { className, name, fingerprint, member } = parseName(text);
    const type = this.#classes.get(className) ?? this.#classes.get(name);
    // An alias or a key of `types` is the program's word for which class it is.
    const isGuess = type && fingerprint && !type.isNamed && type.name === name && !this.#classes.has(className);
    if (!type || (isGuess && !isSameClass(type, fingerprint, keys, new Set(this.#classes.values())))) return undefined;
    if (member === undefined) return type;
    // The class may no longer count as an enum, as when only this member is left.
    const value = Object.getOwnPropertyDescriptor(type.owner ?? {}, member)?.value;
    if (isObject(value) && Object.getPrototypeOf(value) === type.prototype && Object.isFrozen(value))
      return type.members?.get(value) ?? { ...type, member };
    return refuse('VERSION', `${name}.${member}`, 'its class no longer has that member. Add it again');
  }

  /** Undefined where this runtime lacks it. */
  builtIn(name: string): Type | undefined {
    if (name === ARGUMENTS.name) return ARGUMENTS;
    const given = this.#builtIns.get(name);
    if (given) return given;
    const scope = globalThis as Fields;
    const temporalName = TEMPORAL.exec(name)?.[1];
    const type = temporalName
      ? (scope.Temporal as Fields | undefined)?.[temporalName]
      : (name === 'Buffer' || hasOwn(BUILT_INS, name)) && scope[name];
    const found = typeof type === 'function' ? this.types.ofPrototype(type.prototype) : undefined;
    return found?.baseName === name ? found : undefined;
  }
}
