// Generates a copy function for each key layout that keeps coming up. Code with fixed keys is
// several times faster than a loop over the keys.

import { sameKeys } from '../support/objects.js';

export interface LayoutHost {
  readonly copies: { set(source: object, copy: unknown): unknown } | undefined;
  copy(value: object, depth: number): unknown;
}

/** Gives undefined, before it reads anything, where it cannot be exact. */
type LayoutCopier = (source: object, host: LayoutHost, depth: number) => object | undefined;

interface Layout {
  keys: string[];
  prototype: object;
  copier: LayoutCopier | undefined;
  next: Layout | undefined;
}

export const MAX_LAYOUT_KEYS = 64;
/** A layout is hot at this many misses within a window of lookups. Code that runs more rarely is never optimized. */
const HOT_MISSES = 64;
const WINDOW = 2 ** 13;
const MAX_LAYOUTS = 512;
const MAX_CHAIN = 24;

// Both go by last key, which varies more than the first: that is often `type` or `id`.
const chains = /* @__PURE__ */ new Map<string, Layout>();
const misses = /* @__PURE__ */ new Map<string, number>();
let lookups = 0;
let layoutCount = 0;
let isForbidden = false;

export function copierFor(keys: string[], prototype: object): LayoutCopier | undefined {
  const last = keys[keys.length - 1];
  const first = chains.get(last);
  let chainLength = 0;
  if (!(lookups = (lookups + 1) % WINDOW)) misses.clear();
  for (let layout = first; layout; layout = layout.next, chainLength++) {
    if (sameKeys(layout.keys, keys) && layout.prototype === prototype) return layout.copier;
  }
  const count = (misses.get(last) ?? 0) + 1;
  misses.set(last, count);
  // Where several layouts end alike, the one at hand is most likely a common one.
  if (count % HOT_MISSES || chainLength >= MAX_CHAIN) return undefined;
  if (++layoutCount % MAX_LAYOUTS) chains.set(last, { keys, prototype, copier: compile(keys, prototype), next: first });
  else chains.clear();
  return undefined;
}

// A constructor, not a literal: V8 learns to put a literal's objects straight into the old generation,
// which made copies of large documents three times slower. Assignment could run an inherited setter,
// such as `__proto__`, so the code first checks that no key is inherited; the optimizer folds that away.
function compile(keys: string[], prototype: object): LayoutCopier | undefined {
  const each = (code: (key: string, local: string) => string, separator = ','): string =>
    keys
      .map((key, index) =>
        code(
          JSON.stringify(key).replace(/[\ud800-\udfff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`),
          `v${index}`,
        ),
      )
      .join(separator);
  const locals = each((_, local) => local);
  try {
    if (isForbidden) return undefined;
    return new Function(
      'p',
      `function Copy(${locals}){${each((key, local) => `this[${key}]=${local}`)}}Copy.prototype=p;const e=Object.create(p);` +
        `return(s,h,d)=>{if(${each((key) => `${key}in e`, '||')})return;` +
        `const ${each((key, local) => `${local}=s[${key}]`)},c=new Copy(${locals});h.copies?.set(s,c);` +
        `${each((key, local) => `typeof ${local}=="object"&&${local}!==null&&(c[${key}]=h.copy(${local},d))`)};return c}`,
    )(prototype);
  } catch {
    isForbidden = true;
    return undefined;
  }
}
