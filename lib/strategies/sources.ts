// What the source text of a class tells, as written or after a compiler and a minifier.

const COMMENTS_AND_LITERALS =
  /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|(?!\1).)*\1|`(?:\\[^]|\$\{(?:[^`}]|`[^`]*`)*|[^`])*`|([(,=:[!&|?{;>]|return)\s*\/(?![/*])(?:\\.|\[(?:\\.|[^\]\n])*\]|[^/\n])+\//g;
const USED_OR_STATIC_PRIVATE = /(\.\s*|\bstatic\s*(async|[gs]et)?[\s*]*)#/g;
const PRIVATE_DECLARATION = /#[^\s#=;(){}]+[ \t]*[=;(}\r\n#]/;

/**
 * A compiler turns `#x` into a WeakMap, and `this.#x` into a call such as `_classPrivateFieldGet(_x, this)`.
 * A minifier may put the helper itself there, with its message.
 */
const PRIVATE_HELPER =
  /(_private|_class_?private)\w*(\._)?\)?\((\w+, *)?this\b|TypeError\(.{0,30}private (member|field|element)/i;
/** The same after minifying: `return e(this,t)`, or `e(t,this)`. The groups are the helper and the WeakMap. */
const MINIFIED_READ =
  /(?:return |[^\w$.;{}])([\w$]{1,3}|\(0,[\w$.]+\)|[\w$]{1,2}\.[\w$]{1,2})\((?:this,([\w$]{1,3})[,)]|([\w$]{1,3}),this\))/g;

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
    return /\.#|private(Field)?[GS]et/i.test(rest);
  }
  const code = source.includes('#') ? source.replace(COMMENTS_AND_LITERALS, '$2 ') : '';
  return (
    PRIVATE_DECLARATION.test(code.replace(USED_OR_STATIC_PRIVATE, ' ')) ||
    PRIVATE_HELPER.test(source + members) ||
    readsMinifiedPrivate(source, members)
  );
}

/**
 * Whether a method hands `this` and some outer variable to a helper, and the constructor registers `this`
 * in that variable. A WeakMap that is used as a cache, with `cache.get(this)`, needs no helper.
 */
function readsMinifiedPrivate(source: string, members: string[]): boolean {
  let constructorSource: string | undefined;
  return members.some((member) =>
    [...member.matchAll(MINIFIED_READ)].some(([, helper, second, first]) => {
      constructorSource ??= members.reduce((rest, other) => rest.replace(other, ''), source);
      const name = (second ?? first).replaceAll('$', '\\$');
      // Its first mention must be the registration. A parameter or a local is declared before that.
      const mention = (text: string): string[] =>
        RegExp(`([\\w$.]*\\(this,|[^\\w$.])${name}(\\.(set|add)\\(this|,this\\)|[^\\w$])`).exec(text) ?? ['', '', ''];
      const [, before, after] = mention(constructorSource);
      const isOuter = /this/.test(mention(member)[0]) || /\.[gs]et\(/.test(member);
      return (
        isOuter && before !== `${helper}(this,` && /^[\w$.]{0,5}\(this|\(this$/.test(before.length > 1 ? before : after)
      );
    }),
  );
}
