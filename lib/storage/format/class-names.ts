// The name under which a class is stored. A minifier hands the same short name to another class in the next build,
// so such a name is followed by a fingerprint: `e~1x3k9~area,draw`. A member of an enum is `Suit#CLUB`.
import CRC32 from 'crc-32';
import { entryOf } from '../../support/objects.js';
import { memberSources, sourceOf } from '../../strategies/sources.js';
import type { Type } from '../../strategies/type.js';

/** One or two characters, or three that are neither a word such as Box nor an acronym. */
const MINIFIED_NAME = /^(?![A-Z]([a-z]{2}|[A-Z]{2})$)[\w$]{1,3}$/;

export interface Fingerprint {
  /** Of the class's source, which is the same within one build. */
  hash: string;
  /** Minifiers leave these names alone. */
  methods: string[];
}

const fingerprints = /* @__PURE__ */ new WeakMap<object, Fingerprint>();

function codeOf({ owner, prototype }: Type): string {
  return sourceOf(owner) + memberSources(prototype!);
}

function fingerprintOf(type: Type): Fingerprint {
  return entryOf(fingerprints, type.prototype!, () => ({
    hash: (CRC32.str(codeOf(type)) >>> 0).toString(36),
    methods: Object.getOwnPropertyNames(type.prototype)
      .filter((key) => key !== 'constructor' && /^[\w$]+$/.test(key))
      .sort(),
  }));
}

export function storedName(type: Type): string {
  const { hash, methods } = !type.isNamed && MINIFIED_NAME.test(type.name) ? fingerprintOf(type) : ({} as Fingerprint);
  return type.name + (hash ? `~${hash}~${methods}` : '') + (type.member === undefined ? '' : `#${type.member}`);
}

export function parseName(text: string): { name: string; fingerprint?: Fingerprint; member?: string } {
  const split = text.lastIndexOf('#');
  const member = split < 0 ? undefined : text.slice(split + 1);
  const className = split < 0 ? text : text.slice(0, split);
  const [, name = className, hash, methods] = /^([\w$]{1,3})~(\w+)~([\w$,]*)$/.exec(className) ?? [];
  return { name, member, fingerprint: hash ? { hash, methods: methods ? methods.split(',') : [] } : undefined };
}

/** Whether `type`, which has the stored name today, is the class that had it. `keys` are those of the stored instance. */
export function isSameClass(type: Type, stored: Fingerprint, keys: PropertyKey[], listed: Set<Type>): boolean {
  const others = [...listed].filter((other) => other.prototype !== type.prototype);
  if (fingerprintOf(type).hash === stored.hash) return !others.some((other) => areMinifiedTwins(type, other));
  const fits = (candidate: Type): boolean => {
    const { methods } = fingerprintOf(candidate);
    if (stored.methods.length) return stored.methods.every((method) => methods.includes(method));
    const words = new Set<PropertyKey>(codeOf(candidate).match(/[\w$]+/g));
    return keys.every((key) => words.has(key));
  };
  return fits(type) && !others.some(fits);
}

/** Two classes that differ in their minified names alone may have swapped them. */
function areMinifiedTwins(a: Type, b: Type): boolean {
  const nameless = (type: Type): string => codeOf(type).replace(/^(class|function) (?!extends )[\w$]+/, '$1');
  return !b.isNamed && MINIFIED_NAME.test(b.name) && !/^[^{]*\s\{/.test(codeOf(a)) && nameless(a) === nameless(b);
}
