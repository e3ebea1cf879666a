// The name under which a class is stored. A minifier hands the same short name to another class in the next build,
// so such a name is followed by a fingerprint: `e~1x3k9~area,draw`. A member of an enum is `Suit#CLUB`.
import CRC32 from 'crc-32';
import { entryOf } from '../../support/objects.js';
import { hasNoSource, isFormatted, namesIn, wholeText } from '../../strategies/sources.js';
import type { Type } from '../../strategies/type.js';

const SHORT_NAME = /^[\w$]{1,3}$/;
/** Such as Box or URI. A minifier gets to these only in a large bundle. */
const WORD = /^[A-Z]([a-z]{2}|[A-Z]{2})$/;

export interface Fingerprint {
  /** Of the class's source, which is the same within one build. */
  hash: string;
  /** Minifiers leave these names alone. */
  methods: string[];
}

const fingerprints = /* @__PURE__ */ new WeakMap<object, Fingerprint>();

function fingerprintOf(type: Type): Fingerprint {
  return entryOf(fingerprints, type.prototype!, () => ({
    hash: (CRC32.str(wholeText(type.prototype!, type.owner)) >>> 0).toString(36),
    methods: Object.getOwnPropertyNames(type.prototype)
      .filter((key) => key !== 'constructor' && /^[\w$]+$/.test(key))
      .sort(),
  }));
}

function mayBeMinified(type: Type): boolean {
  return !type.isNamed && SHORT_NAME.test(type.name) && !(WORD.test(type.name) && isFormatted(type.owner));
}

/** Whether a programmer may well have chosen the name, as with `Box` or `V2`. */
function looksChosen(type: Type): boolean {
  return WORD.test(type.name) || (/^[A-Z]/.test(type.name) && isFormatted(type.owner) && !hasNoSource(type.owner));
}

export function storedName(type: Type): string {
  const { hash, methods } = mayBeMinified(type) ? fingerprintOf(type) : ({} as Fingerprint);
  return type.name + (hash ? `~${hash}~${methods}` : '') + (type.member === undefined ? '' : `#${type.member}`);
}

interface ParsedName {
  /** With its fingerprint. */
  className: string;
  name: string;
  fingerprint?: Fingerprint;
  member?: string;
}

export function parseName(text: string): ParsedName {
  const split = text.lastIndexOf('#');
  const member = split < 0 ? undefined : text.slice(split + 1);
  const className = split < 0 ? text : text.slice(0, split);
  const [, name = className, hash, methods] = /^([\w$]{1,3})~(\w+)~([\w$,]*)$/.exec(className) ?? [];
  return {
    className,
    name,
    member,
    fingerprint: hash ? { hash, methods: methods ? methods.split(',') : [] } : undefined,
  };
}

/** Whether `type`, which has the stored name today, is the class that had it. `keys` are those of the stored instance. */
export function isSameClass(type: Type, stored: Fingerprint, keys: PropertyKey[], listed: Set<Type>): boolean {
  const others = [...listed].filter((other) => other.prototype !== type.prototype);
  if (fingerprintOf(type).hash === stored.hash) return !others.some((other) => areMinifiedTwins(type, other));
  const hasMethods = (candidate: Type): boolean =>
    stored.methods.every((method) => fingerprintOf(candidate).methods.includes(method));
  const hasFields = (candidate: Type): boolean => {
    const names = namesIn(candidate.prototype!);
    return keys.every((key) => typeof key === 'symbol' || names.has(key));
  };
  const hasRival = others.some(stored.methods.length ? hasMethods : hasFields);
  return !hasRival && (looksChosen(type) || (hasMethods(type) && hasFields(type)));
}

/** Two classes that differ in their minified names alone may have swapped them. */
function areMinifiedTwins(a: Type, b: Type): boolean {
  const nameless = ({ prototype, owner }: Type): string =>
    wholeText(prototype!, owner).replace(/^(class|function) (?!extends )[\w$]+/, '$1');
  return mayBeMinified(b) && !isFormatted(a.owner) && nameless(a) === nameless(b);
}
