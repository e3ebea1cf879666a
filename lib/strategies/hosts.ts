// Tells the platform's classes from a program's own. It goes by names and marks rather than
// by identity, so that it holds for values from another realm.
import type { Fields } from '../support/objects.js';
import type { Constructor } from './strategy.js';

export interface PrototypeFacts {
  /** The class whose prototype this is. */
  owner?: Constructor;
  /** Set where the platform made the prototype. */
  platformName?: string;
  hasPrivate?: boolean;
}

const COMMENTS_AND_LITERALS =
  /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|(?!\1).)*\1|`(?:\\[^]|\$\{(?:[^`}]|`[^`]*`)*|[^`])*`|([(,=:[!&|?{;>]|return)\s*\/(?![/*])(?:\\.|\[(?:\\.|[^\]\n])*\]|[^/\n])+\//g;
const USED_OR_STATIC_PRIVATE = /(\.\s*|\bstatic\s*(async|[gs]et)?[\s*]*)#/g;
const PRIVATE_DECLARATION = /#[^\s#=;(){}]+[ \t]*[=;(}\r\n#]/;

/** What only structuredClone can copy. */
export const PLATFORM_DATA = /^(Blob|File|FileList|ImageData|CryptoKey|DOM(Matrix|Point|Rect|Quad)(ReadOnly)?)$/;

export function examine(prototype: object): PrototypeFacts {
  const candidate = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  const owner: Constructor | undefined =
    typeof candidate === 'function' && candidate.prototype === prototype ? candidate : undefined;
  const source = owner ? Function.prototype.toString.call(owner) : '';
  const tag = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag);
  // The platform's tags are read-only data. A program's own tag is a getter or a writable field.
  const name = tag?.writable === false ? String(tag.value) : '';

  if (name && (!owner || name in globalThis || /^(Temporal|Intl)\./.test(name))) return { owner, platformName: name };
  if (/^function \w+\(\) \{\s+\[native code]/.test(source) || isNodeHandle(prototype as Fields, owner)) {
    return { owner, platformName: owner!.name };
  }
  const hasPrivate =
    source.includes('#') &&
    PRIVATE_DECLARATION.test(source.replace(COMMENTS_AND_LITERALS, '$2 ').replace(USED_OR_STATIC_PRIVATE, ' '));
  return { owner, hasPrivate };
}

/** Node writes these in JavaScript and gives them no tag: timers, streams, sockets, servers, workers, open files. */
function isNodeHandle(prototype: Fields, owner?: Constructor): boolean {
  if (!owner) return false;
  if (/^(Timeout|Immediate)$/.test(owner.name)) return 'hasRef' in prototype;
  return 'emit' in prototype && ['pipe', 'unref', 'getAsyncId'].some((method) => method in prototype);
}

export const IMMER_DRAFT: unique symbol = /* @__PURE__ */ Symbol.for('immer-state');

/** The built-in that a Vue ref, a MobX collection or an immer draft of a collection stands for. */
export function standsFor(value: object): string | undefined {
  if ('__v_isRef' in value) return 'Ref';
  const isDraft = IMMER_DRAFT in value;
  if ('isMobXObservableMap' in value || (isDraft && value instanceof Map)) return 'Map';
  if ('isMobXObservableSet' in value || (isDraft && value instanceof Set)) return 'Set';
  return undefined;
}

/** MobX's accessors belong to their place: moved by descriptor, they would stop being observed. */
export function isMobxObservable(value: object): boolean {
  return Object.getOwnPropertySymbols(value).some((symbol) => symbol.description === 'mobx administration');
}
