// Generates a copy function for each key layout that keeps coming up. Code with fixed keys is
// several times faster than a loop over the keys.
import { entryOf } from '../support/objects.js';
import { Layouts } from '../graph/layouts.js';
import type { Generator, LayoutCopier } from './engine.js';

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
function forPlain(keys: string[]): LayoutCopier | undefined {
  if (!(lookups = (lookups + 1) % WINDOW)) warming = undefined;
  return plainCopiers.get(keys);
}

function forPrototype(keys: string[], prototype: object): LayoutCopier | undefined {
  const copiers = prototype === Object.prototype ? plainCopiers : classCopiers.get(prototype);
  return copiers?.get(keys) ?? countUse(keys, prototype);
}

export const generator: Generator = { forPlain, forPrototype };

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
      `return(s,h)=>{if(!(${literal(keys[0])}in s)||Object.getPrototypeOf(s)!==p||${each((key) => `${key}in e`, '||')})return;` +
      `const ${each((key, local) => `${local}=s[${key}]`)},c=new Copy(${locals});h.visited?.set(s,c);` +
      `${each((key, local) => `typeof ${local}=="object"&&${local}!==null&&(c[${key}]=h.visit(${local}))`)};return c}`,
  )(prototype);
}

/** Escapes all but letters, digits and `_`. JSON.stringify will not do: in Hermes it loses a lone surrogate. */
function literal(key: string): string {
  return `"${key.replace(/\W/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;
}
