// What the source text of a class tells, as written or after a compiler and a minifier.

const COMMENTS_AND_LITERALS =
  /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|(?!\1).)*\1|`(?:\\[^]|\$\{(?:[^`}]|`[^`]*`)*|[^`])*`|([(,=:[!&|?{;>]|return)\s*\/(?![/*])(?:\\.|\[(?:\\.|[^\]\n])*\]|[^/\n])+\//g;
const USED_OR_STATIC_PRIVATE = /(\.\s*|\bstatic\s*(async|[gs]et)?[\s*]*)#/g;
const PRIVATE_DECLARATION = /#[^\s#=;(){}]+[ \t]*[=;(}\r\n#]/;

/**
 * A compiler turns `#x` into a WeakMap, and `this.#x` into a call such as `_classPrivateFieldGet(_x, this)`.
 * A minifier may put the helper that sets it up into the constructor, with its message.
 */
const PRIVATE_HELPER = /private\w+[\W_]+this, ?_|private (member (more|from)|elements twice)/i;
/** How a minified constructor enters `this` in such a WeakMap: `e(this,t`, or from TypeScript `t.set(this`. */
const MINIFIED_ENTRY = /(?:\W[\w$]{1,2}|[)}])\(this,([\w$]+)[,)]|([\w$]+)\.(?:set|add)\(this[,)]/g;

/** Empty for anything but a function. */
export function sourceOf(value: unknown): string {
  return typeof value === 'function' ? Function.prototype.toString.call(value) : '';
}

/** From the base class down, without the prototype that all objects share. */
export function prototypeChain(prototype: object): object[] {
  const parent = Object.getPrototypeOf(prototype);
  return parent ? [...prototypeChain(parent), prototype] : [];
}

/** The sources of a prototype's own methods, getters and setters. */
export function memberSources(prototype: object): string[] {
  return Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([key, { value, get, set }]) =>
    key === 'constructor' ? [] : [value, get, set].map(sourceOf).filter(Boolean),
  );
}

/** The prototype's own `accessor` fields that a decorator such as MobX's has taken over. */
export function decoratedAccessors(prototype: object): string[] {
  return Object.getOwnPropertyNames(prototype).filter((key) => {
    const { get, set } = Object.getOwnPropertyDescriptor(prototype, key)!;
    return set && /\w\.get\.call\(this\)/.test(sourceOf(get)) && sourceOf(get).includes('this[');
  });
}

/** Babel's loose mode, which React Native uses, compiles a #private member to a hidden property with such a name. */
export function isCompiledPrivate(key: PropertyKey): boolean {
  return /^__private_\d+_/.test(String(key));
}

export function hasPrivateState(prototype: object, source: string): boolean {
  const members = memberSources(prototype);
  // A decorated accessor has private storage too, but its value is within reach.
  if (decoratedAccessors(prototype).length) {
    const rest = source.replace(/\b[gs]et [\w$]+\([\w$]*\) *\{[^}]*}/g, '');
    const undecorated = members.filter((member) => rest.includes(member));
    return /\.#|private(Field)?[GS]et/i.test(rest) || readsMinifiedPrivate(rest, undecorated);
  }
  const code = source.includes('#') ? source.replace(COMMENTS_AND_LITERALS, '$2 ') : '';
  return (
    PRIVATE_DECLARATION.test(code.replace(USED_OR_STATIC_PRIVATE, ' ')) ||
    PRIVATE_HELPER.test(source + members) ||
    readsMinifiedPrivate(source, members)
  );
}

/**
 * Whether the constructor enters `this` in an outer variable, and a method gets a value by handing both to a helper.
 * A program enters `this` in its own caches and registries as TypeScript does, so there the read must be TypeScript's.
 */
function readsMinifiedPrivate(source: string, members: string[]): boolean {
  const constructorSource = members.reduce((rest, member) => rest.replace(member, ''), source);
  return [...constructorSource.matchAll(MINIFIED_ENTRY)].some(([entry, second, first]) => {
    const name = (second ?? first).replaceAll('$', '\\$');
    const declaration = RegExp(`(^function |^[^{]*[(,]|constructor\\(([^)]*,)?|(let|const|var) )${name}\\b`);
    // An older Babel enters a descriptor. An inlined helper takes its arguments by assignment: `e=this,(t=n).get(…)`.
    const read = RegExp(
      first && !source.includes(`${entry}{writable`)
        ? `this,${name},\\W[fma]\\W`
        : `(\\$\\{|[^\\w$.;{])[\\w$.]*\\((this,${name}|${name},this)\\b|=this,\\(?\\w+[=(](\\w+,)?${name}\\b`,
    );
    return (
      !declaration.test(constructorSource) &&
      members.some((member) => read.test(member) && !declaration.test(member) && !member.includes(entry.slice(1)))
    );
  });
}
