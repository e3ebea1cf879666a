// Generates a copy function for each key layout that keeps coming up. Code with fixed keys is
// several times faster than a loop over the keys.

export interface LayoutHost {
  readonly copies?: { set(source: object, copy: unknown): unknown };
  copy(value: object, depth: number): unknown;
}

/** Gives undefined, before it reads anything, where it cannot be exact. */
type LayoutCopier = (source: object, host: LayoutHost, depth: number) => object | undefined;

interface Layout {
  keys: string[];
  uses: number;
  copier: LayoutCopier | undefined;
  next: Layout | undefined;
}

export const MAX_LAYOUT_KEYS = 64;
const HOT_USES = 64;
const MAX_LAYOUTS = 2048;
const MAX_CHAIN = 32;

/** Chains of layouts by last key, which varies more than the first: that is often `type` or `id`. */
const chains = /* @__PURE__ */ new Map<string, Layout>();
let misses = 0;
let isForbidden = false;

export function copierFor(keys: string[]): LayoutCopier | undefined {
  const { length } = keys;
  const first = chains.get(keys[length - 1]);
  let chainLength = 0;
  for (let layout = first; layout; layout = layout.next, chainLength++) {
    if (layout.keys.length !== length) continue;
    let index = 0;
    while (index < length && layout.keys[index] === keys[index]) index++;
    if (index < length) continue;
    if (!layout.copier && ++layout.uses === HOT_USES) layout.copier = compile(keys);
    return layout.copier;
  }
  if (++misses % MAX_LAYOUTS === 0) chains.clear();
  else if (chainLength < MAX_CHAIN) chains.set(keys[length - 1], { keys, uses: 0, copier: undefined, next: first });
  return undefined;
}

// A constructor, not a literal: V8 learns to put a literal's objects straight into the old generation,
// which made copies of large documents three times slower. Assignment could run an inherited setter,
// such as `__proto__`, so the code first checks that no key is inherited; the optimizer folds that away.
function compile(keys: string[]): LayoutCopier | undefined {
  const each = (code: (key: string, local: string) => string, separator = ','): string =>
    keys.map((key, index) => code(JSON.stringify(key), `v${index}`)).join(separator);
  const locals = each((_, local) => local);
  try {
    if (isForbidden) return undefined;
    return new Function(
      `function Copy(${locals}){${each((key, local) => `this[${key}]=${local}`)}}Copy.prototype=Object.prototype;const e={};` +
        `return(s,h,d)=>{if(${each((key) => `${key}in e`, '||')})return;` +
        `const ${each((key, local) => `${local}=s[${key}]`)},c=new Copy(${locals});h.copies?.set(s,c);` +
        `${each((key, local) => `typeof ${local}=="object"&&${local}!==null&&(c[${key}]=h.copy(${local},d))`)};return c}`,
    )();
  } catch {
    isForbidden = true;
    return undefined;
  }
}
