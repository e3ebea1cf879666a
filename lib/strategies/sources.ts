// What the source of a class tells, as written or after a compiler and a minifier. No other file reads source.
// The questions are put to bare code, so no comment or string changes an answer. The few that need a string say
// which: a compiler writes property names and its own messages as strings. White space only tells minified code.
import { bareCode } from '../support/bare-code.js';
import { entryOf, prototypeChain, type Fields } from '../support/objects.js';

const PROPERTY_NAME = /^[\w$]+$/;

/** Empty for anything but a function. */
function sourceOf(value: unknown): string {
  return typeof value === 'function' ? Function.prototype.toString.call(value) : '';
}

/** With a space only between two words, and between two signs that would else be `++` or `--`. */
function codeOf(value: unknown, keptStrings?: RegExp): string {
  return compacted(bareCode(sourceOf(value), keptStrings));
}

function compacted(code: string): string {
  return code.replace(/\s+/g, (space, at: number) => {
    const neighbours = code.charAt(at - 1) + code.charAt(at + space.length);
    return /[\w$]{2}|\+\+|--/.test(neighbours) ? ' ' : '';
  });
}

/** A prototype's own methods, getters and setters. */
function membersOf(prototype: object): unknown[] {
  return Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([key, { value, get, set }]) =>
    key === 'constructor' ? [] : [value, get, set].filter((member) => typeof member === 'function'),
  );
}

/** The code of each member, inherited ones too. */
function memberCode(prototype: object): string[] {
  return prototypeChain(prototype).flatMap((link) => membersOf(link).map((member) => codeOf(member)));
}

/** What is left of a class is its constructor and its fields. */
function withoutMembers(classCode: string, members: string[]): string {
  return members.reduce((rest, member) => rest.replace(member, ''), classCode);
}

export function isNative(value: unknown): boolean {
  return /^function \w+\(\) \{\s+\[native code]/.test(sourceOf(value));
}

// ---- Private state

/** `a.#x`, `static #x` and `#x in a` give an instance no member. */
const USED_OR_STATIC_PRIVATE = /(\.|\bstatic\s*(async|accessor|[gs]et)?\s*\*?)\s*#|#[^\s#=;(){}]+\s+in\b/g;
/**
 * A compiler turns `#x` into a WeakMap, and `this.#x` into a call. TypeScript's is `__classPrivateFieldGet(this, _x)`,
 * Babel's has one underscore, SWC's is `_class_private_field_get` and esbuild's `__privateGet`. A bundler may wrap the name.
 */
const PRIVATE_HELPER =
  /([^a-zA-Z](classPrivate(Field|Method)|class_private_(field|method))[\w$."[\]()]*|__private(Add|Get|Set|Method|Wrapper)[\d$]*\)?)\(this,_/;
/** A minifier may put a helper into the class. It then shows as a failed `has`, and the compiler's message. */
const INLINED_HELPER = /\.has\([^"'`]{1,80}["'`]Cannot /;
/** Those messages, and the letters by which TypeScript tells its helper of a field, a method or an accessor. */
const HELPER_STRINGS =
  /^([fma]|Cannot (add the same private member more than once|initialize the same private elements twice on an object|read private member from an object whose class did not declare it))$/;
/** How a minified constructor enters `this` in such a WeakMap: `e(this,t`, or from TypeScript `t.set(this`. */
const MINIFIED_ENTRY = /(?:\W[\w$]{1,2}|[)}])\(this,([\w$]+)[,)]|([\w$]+)\.(?:set|add)\(this[,)]/g;

/** The prototype's own `accessor` fields that a decorator such as MobX's has taken over. */
export function decoratedAccessors(prototype: object): string[] {
  return Object.getOwnPropertyNames(prototype).filter((key) => {
    const { get, set } = Object.getOwnPropertyDescriptor(prototype, key)!;
    return set && /\w\.get\.call\(this\)/.test(codeOf(get)) && codeOf(get).includes('this[');
  });
}

/** Babel's loose mode, which React Native uses, compiles a #private member to a hidden property with such a name. */
export function isCompiledPrivate(key: PropertyKey): boolean {
  return /^__private_\d+_/.test(String(key));
}

/** Whether the class declares a `#member` for its instances. */
export function hasPrivateMembers(owner: unknown): boolean {
  return bareCode(sourceOf(owner)).replace(USED_OR_STATIC_PRIVATE, '').includes('#');
}

/** A getter and a setter that give and store one `#private` field. */
export interface PrivateAccessor {
  key: string;
  field: string;
  /** 'helper' is `get(this.#x)`, and 'call' is `this.#x()`. */
  form: 'direct' | 'helper' | 'call';
  /** Svelte's `$state` asks its helper to make the value reactive, with a third argument. */
  isState: boolean;
}

function accessorOf([key, { get, set }]: [string, PropertyDescriptor]): PrivateAccessor[] {
  const [, helper, field, call] = /\(\)\{return ([\w$.]+\()?this\.(#[\w$]+)(\(\))?\)?;?}$/.exec(codeOf(get)) ?? [];
  const [, value, body] = /\(([\w$]+)\)\{(.*)$/.exec(codeOf(set)) ?? [];
  if (!field || !body) return [];
  const store = helper ? `(this.${field},${value}` : call ? `this.${field}(${value}` : `this.${field}=${value}`;
  if (![...';,})'].some((end) => body.includes(store + end))) return [];
  // A setter that puts something else in the place of its value would not keep the object that it is given.
  const assigned: string[] = body.match(/[\w$.#]+(?=[-+*/%&|^?]*=(?![=>]))/g) ?? [];
  if (assigned.includes(value) || assigned.filter((name) => name === `this.${field}`).length > 1) return [];
  const form = helper ? 'helper' : call ? 'call' : 'direct';
  return [{ key, field, form, isState: !!helper && body.includes(`${store},`) }];
}

/** Svelte gives `$derived` and `$state.raw` the same accessors, so only what makes the field tells them apart. */
function isDerivation({ field, form }: PrivateAccessor, all: PrivateAccessor[], classCode: string): boolean {
  // A development build wraps the call in `tag(…)`.
  const makerOf = (name: string): string[] =>
    /^(?:[\w$.]*tag\()?([\w$.]+)\((\(\)=>)?/.exec(classCode.split(`${name}=`)[1] ?? '')?.slice(1) ?? [];
  const [maker = '', arrow] = makerOf(field);
  if (form === 'direct' || /(state|derived)$/.test(maker)) return form !== 'direct' && maker.endsWith('derived');
  // The name is minified. A field that is surely state shows the name of that maker.
  const state = all.find(({ isState }) => isState);
  return state ? maker !== makerOf(state.field)[0] : !!arrow;
}

/**
 * The accessors that hold all of the class's `#private` state, less those that are derived from the others.
 * Undefined if it has any other private member. A getter and its setter must be one of these two pairs:
 *
 *   get x() { return this.#x }         set x(value) { this.#x = value }, which may check or notify too
 *   get x() { return get(this.#x) }    set x(value) { set(this.#x, value) }, as Svelte compiles `$state`
 */
export function privateAccessors(owner: unknown, prototype: object): PrivateAccessor[] | undefined {
  const code = codeOf(owner);
  const declared = new Set(code.replace(USED_OR_STATIC_PRIVATE, '').match(/#[^\s#=;(){}]+/g));
  const all = Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(accessorOf);
  const isWhole = declared.size > 0 && [...declared].every((name) => all.some(({ field }) => field === name));
  const stored = all.filter((accessor) => !isDerivation(accessor, all, code));
  // On a server, Svelte's derived value is a function. Any other function may hide anything.
  return isWhole && stored.every(({ form }) => form !== 'call') ? stored : undefined;
}

/** Also after a compiler and a minifier. */
export function hasPrivateState(owner: unknown, prototype: object): boolean {
  // White space stays for now, since the lack of it tells minified code.
  const [whole, ...members] = [owner, ...membersOf(prototype)].map((part) => bareCode(sourceOf(part), HELPER_STRINGS));
  // A decorated accessor has private storage too, but its value is within reach.
  if (decoratedAccessors(prototype).length) {
    const rest = whole.replace(/\b[gs]et\s+[\w$]+\s*\([^)]*\)\s*\{[^}]*}/g, '');
    const undecorated = members.filter((member) => rest.includes(member));
    return (
      /\.#|\b__(classPrivateField|private)[GS]et\b/.test(compacted(rest)) || readsMinifiedPrivate(rest, undecorated)
    );
  }
  const code = compacted(whole + members);
  return (
    hasPrivateMembers(owner) ||
    PRIVATE_HELPER.test(code) ||
    INLINED_HELPER.test(code) ||
    readsMinifiedPrivate(whole, members)
  );
}

/**
 * Whether the constructor enters `this` in an outer variable, and a method gets a value by handing both to a helper.
 * A program enters `this` in its own caches and registries as TypeScript does, so there the read must be TypeScript's.
 */
function readsMinifiedPrivate(classCode: string, members: string[]): boolean {
  const constructorCode = withoutMembers(classCode, members);
  return [...constructorCode.matchAll(MINIFIED_ENTRY)].some(([entry, second, first]) => {
    const name = (second ?? first).replaceAll('$', '\\$');
    const declaration = RegExp(`(^function |^[^{]*[(,]|constructor\\(([^)]*,)?|(let|const|var) )${name}\\b`);
    // An older Babel enters a descriptor. An inlined helper takes its arguments by assignment: `e=this,(t=n).get(…)`.
    const read = RegExp(
      first && !classCode.includes(`${entry}{writable`)
        ? `this,${name},\\W[fma]\\W`
        : `(\\$\\{|[^\\w$.;{])[\\w$.]*\\((this,${name}|${name},this)\\b|=this,\\(?\\w+[=(](\\w+,)?${name}\\b`,
    );
    return (
      !declaration.test(constructorCode) &&
      members.some((member) => read.test(member) && !declaration.test(member) && !member.includes(entry.slice(1)))
    );
  });
}

/** Whether a member gets something from a WeakMap of instances. A cache is filled by that member, or has a fallback. */
export function readsWeakMap(prototype: object): boolean {
  return memberCode(prototype).some(
    (member) => /\.get\(this\)(?!\?|\|\|)/.test(member) && !/\.(set|has)\(this\b/.test(member),
  );
}

/** Whether the class enters its instances in a WeakMap or looks them up there, for whatever reason. */
export function usesWeakMap(prototype: object): boolean {
  const constructors = prototypeChain(prototype).map((link) => codeOf(link.constructor));
  return /\.get\(this\)|\.set\(this,/.test(`${constructors}${memberCode(prototype)}`);
}

// ---- Functions that belong to one instance

/** As in `this.onClick = this.close.bind(this)`, or in a field that does the same. */
const ASSIGNED_BINDING = /[^\w$](?:([\w$]+)\.)?([\w$]+)=[\w$.]+\.([\w$]+)\.bind\(([^()]+)(?=\))/g;
/**
 * Any other way to give it a key, such as a compiler's `define(this, "onClick", this.close.bind(this))`.
 * It takes the name of an event for a key too, so it comes second.
 */
const NAMED_BINDING = /[^\w$]([\w$]+)[^\w$]+([\w$]+)[^\w$]+[\w$.]+\.([\w$]+)\.bind\(([^()]+)(?=\))/g;

export interface Binding {
  key: string;
  method: string;
  /** False where it is bound to another object, or with arguments. */
  isToInstance: boolean;
}

export function bindingsIn(prototype: object): Binding[] {
  const classes = prototypeChain(prototype).map((link) => codeOf(link.constructor, PROPERTY_NAME));
  return [ASSIGNED_BINDING, NAMED_BINDING]
    .flatMap((pattern) => classes.flatMap((code) => [...code.matchAll(pattern)]))
    .map(([, holder, key, method, target]) => ({ key, method, isToInstance: target === 'this' || target === holder }));
}

const constructorCodes = /* @__PURE__ */ new WeakMap<object, string[]>();

/** For each class of the chain. */
function constructorCodeOf(prototype: object): string[] {
  return entryOf(constructorCodes, prototype, () =>
    prototypeChain(prototype).map((link) =>
      withoutMembers(
        codeOf(link.constructor),
        membersOf(link).map((member) => codeOf(member)),
      ),
    ),
  );
}

const classCodes = /* @__PURE__ */ new WeakMap<object, string>();

/** As in `add = () => this.count++`. A callback that the instance was given is no part of its class's code. */
export function isArrowField(field: object, prototype: object): boolean {
  // A MobX action shows the source of the function that it wraps.
  const source = (field as Fields).isMobxAction ? `${field}` : sourceOf(field);
  const code = compacted(bareCode(source));
  if (!/^(async ?)?(\(|[\w$]+=>)/.test(code) || !/\bthis\b/.test(code)) return false;
  // Two functions that differ only in their strings have the same code.
  return prototypeChain(prototype).some(
    (link) =>
      sourceOf(link.constructor).includes(source) &&
      entryOf(classCodes, link, () => codeOf(link.constructor)).includes(code),
  );
}

/** Whether a constructor of the class made the function, which uses the instance or one of that constructor's variables. */
export function closesOverInstance(field: unknown, prototype: object): boolean {
  const code = codeOf(field);
  const words = code.replace(/\.[\w$]+/g, '').match(/[\w$]+/g) ?? [];
  return constructorCodeOf(prototype).some((constructorCode) => {
    if (!constructorCode.includes(code)) return false;
    const declarations = constructorCode.replace(code, '').matchAll(/(?:\b(?:const|let|var) |,)([\w$]+)=[^=>]/g);
    const variables = new Set([...declarations].map(([, name]) => name));
    return words.some((word) => variables.has(word) || (word === 'this' && !code.startsWith('function')));
  });
}

// ---- Instances that never change

const MUTATION =
  /\bthis(\.[\w$#]+|\[[^\]]*])+(=[^=]|[-+*/|&?]+=|\+\+|--)|(\+\+|--|delete |assign\()this\b|\bthis\.[\w$#.]+\.(push|pop|shift|unshift|splice|set\w*|delete|clear)\(/;
/** An addition that gives its own instance, or something of one of its fields, as in `return this.tags.add(tag)`. */
const NO_NEW_INSTANCE = /\bthis;?}$|^[^{]*\{return this\.(?!constructor)[\w$]+[^\w$(?]+[^?]*$/;

/** Whether some method or setter changes its instance, or anything in it. */
export function hasMutators(prototype: object): boolean {
  return memberCode(prototype).some((member) => MUTATION.test(member));
}

/** Whether one of the prototype's own members assigns a field. */
export function assignsField(prototype: object): boolean {
  return membersOf(prototype).some((member) => /this\.\w+[-+]?=[^=]/.test(codeOf(member)));
}

export function freezesInstances(owner: unknown): boolean {
  return codeOf(owner).includes('freeze(this)');
}

export function givesNewInstance(method: unknown): boolean {
  const code = codeOf(method);
  return /\breturn\b/.test(code) && !NO_NEW_INSTANCE.test(code);
}

export function usesProperty(method: unknown, key: string): boolean {
  return codeOf(method).includes(`.${key}`);
}

/** The fields that a method compares as in `this.type === other.type`. */
export function fieldsComparedByIdentity(prototype: object): Set<unknown> {
  const matches = `${memberCode(prototype)}`.matchAll(/this\.([\w$]+)[!=]==?([\w$]+\.)?\1\b(?![.([])/g);
  return new Set([...matches].map(([, key]) => key));
}

/** The fields that a getter or a conversion assigns. */
export function fieldsFilledByReads(prototype: object): string[] {
  const reads = prototypeChain(prototype).flatMap((link) =>
    Object.entries(Object.getOwnPropertyDescriptors(link)).map(([key, { get, value }]) =>
      codeOf(get ?? (/^(toString|toJSON|valueOf|hashCode)$/.test(key) && value)),
    ),
  );
  return [...new Set([...`${reads}`.matchAll(/this\.([\w$]+)(\?\?|\|\|)?=[^=]/g)].map(([, key]) => key))];
}

// ---- Classes with minified names

/** To tell two builds of a class apart, and never to be searched. Stored documents hold the hash of exactly this text. */
export function wholeText(prototype: object, owner: unknown): string {
  return sourceOf(owner) + membersOf(prototype).map(sourceOf);
}

/** A minifier leaves no space before the first brace. */
export function isFormatted(owner: unknown): boolean {
  return /^[^{]*\s\{/.test(bareCode(sourceOf(owner)));
}

/** As in Hermes. */
export function hasNoSource(owner: unknown): boolean {
  return codeOf(owner).includes('[bytecode]');
}

/** Every name that the class and its bases use, which takes in those of their fields. */
export function namesIn(prototype: object): Set<PropertyKey> {
  const parts = prototypeChain(prototype).flatMap((link) => [link.constructor, ...membersOf(link)]);
  return new Set(parts.flatMap((part) => codeOf(part, PROPERTY_NAME).match(/[\w$]+/g) ?? []));
}
