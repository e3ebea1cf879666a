// Generates a copy function for each key layout that keeps coming up. Code with fixed keys is
// several times faster than a loop over the keys.
import { entryOf } from '../support/objects.js';
import { Layouts } from '../graph/layouts.js';

export interface LayoutHost {
  readonly copies: { set(source: object, copy: unknown): unknown } | undefined;
  copy(value: object, depth: number): unknown;
}

/** For an object with its keys. Gives undefined, before it reads anything, where the prototype is another or it cannot be exact. */
type LayoutCopier = (source: object, host: LayoutHost, depth: number) => object | undefined;

export const MAX_LAYOUT_KEYS = 64;
/** A layout is hot at this many uses within a window of lookups. Code that runs more rarely is never optimized. */
const HOT_USES = 32;
const WINDOW = 2 ** 12;
// These tables outlive a call, so they are bounded, and hold a prototype only weakly.
const MAX_COPIERS = 512;
const LONGEST_KEY = 128;

let plainCopiers = /* @__PURE__ */ new Layouts<LayoutCopier>();
let classCopiers = /* @__PURE__ */ new WeakMap<object, Layouts<LayoutCopier>>();
let warming: Layouts<{ uses: number }> | undefined;
let lookups = 0;
let copierCount = 0;
let isForbidden = false;

/** Every object comes here first, before its prototype is known: the copier's own check of the prototype costs next to nothing. */
export function plainCopierFor(keys: string[]): LayoutCopier | undefined {
  if (!(lookups = (lookups + 1) % WINDOW)) warming = undefined;
  return plainCopiers.get(keys);
}

/** Where there is none yet, this counts towards one. */
export function copierFor(keys: string[], prototype: object): LayoutCopier | undefined {
  const copiers = prototype === Object.prototype ? plainCopiers : classCopiers.get(prototype);
  return copiers?.get(keys) ?? countUse(keys, prototype);
}

function countUse(keys: string[], prototype: object): undefined {
  if (isForbidden) return;
  const heat = (warming ??= new Layouts()).get(keys);
  if (!heat) {
    if (keys.every((key) => key.length <= LONGEST_KEY)) warming.set(keys, { uses: 1 });
  } else if (++heat.uses % HOT_USES === 0) {
    if (++copierCount % MAX_COPIERS === 0) [plainCopiers, classCopiers] = [new Layouts(), new WeakMap()];
    const copiers =
      prototype === Object.prototype ? plainCopiers : entryOf(classCopiers, prototype, () => new Layouts());
    try {
      copiers.set(keys, compile(keys, prototype));
    } catch {
      isForbidden = true;
    }
  }
}

// A constructor, not a literal: V8 learns to put a literal's objects straight into the old generation,
// which made copies of large documents three times slower. Assignment could run an inherited setter,
// such as `__proto__`, so the code first checks that no key is inherited; the optimizer folds that away.
// The first `in` shows it the source's hidden class, without running a getter, so that it folds getPrototypeOf too.
function compile(keys: string[], prototype: object): LayoutCopier {
  const each = (code: (key: string, local: string) => string, separator = ','): string =>
    keys.map((key, index) => code(literal(key), `v${index}`)).join(separator);
  const locals = each((_, local) => local);
  return new Function(
    'p',
    `function Copy(${locals}){${each((key, local) => `this[${key}]=${local}`)}}Copy.prototype=p;const e=Object.create(p);` +
      `return(s,h,d)=>{if(!(${literal(keys[0])}in s)||Object.getPrototypeOf(s)!==p||${each((key) => `${key}in e`, '||')})return;` +
      `const ${each((key, local) => `${local}=s[${key}]`)},c=new Copy(${locals});h.copies?.set(s,c);` +
      `${each((key, local) => `typeof ${local}=="object"&&${local}!==null&&(c[${key}]=h.copy(${local},d))`)};return c}`,
  )(prototype);
}

/** Escapes all but letters, digits and `_`. JSON.stringify will not do: in Hermes it loses a lone surrogate. */
function literal(key: string): string {
  return `"${key.replace(/\W/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;
}
