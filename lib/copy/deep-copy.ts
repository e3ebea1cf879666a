import { badOption, Refusal, type TruecopyError } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import type { Path } from '../support/paths.js';
import { readDefinitions, TYPES_RULE, type TypeOptions } from '../strategies/spec.js';
import { copyLookup } from '../graph/lookups.js';
import { parseSelector, SELECTOR_RULE, type Selector } from '../graph/patterns.js';
import { hooksFor } from './choices.js';
import { Engine, NOT_A_TREE, type EngineOptions } from './engine.js';
import { generator } from './layouts.js';
import { copyNatively } from './native.js';
import { TreeEngine } from './tree-engine.js';

/**
 * How to copy. An option that the mode cannot honour is BAD_OPTION.
 * @example
 * deepCopy({ user: { password: 'x' } }, { omit: ['**.password'] }); // { user: {} }
 */
export interface CopyOptions extends TypeOptions {
  /**
   * 'graph' (default): the faithful copy.
   * 'tree': no visited map, no symbol keys and no named properties on arrays. An object reached twice
   *   may be copied twice. Classes, built-ins, cycles and any depth still come out right.
   * 'native': structuredClone and its rules (prototypes dropped, functions refused).
   * A CopyMode, such as `msgpack`, comes as a value so that only its users bundle it.
   */
  mode?: 'graph' | 'tree' | 'native' | CopyMode;
  /** 'native' only: move these instead of copying them. */
  transfer?: readonly object[];
  /** Keep getters, setters, non-enumerable properties and frozen or sealed state. Default: plain writable values. */
  descriptors?: boolean;
  /** Leave out. An omitted array element is removed, as by `filter`. */
  omit?: Selector;
  /** Keep by reference. */
  share?: Selector;
  /** Return `value` to copy it as usual; anything else goes into the copy as it is. */
  replace?(value: unknown, path: Path): unknown;
  /**
   * Unset: functions and handles are shared, and a class with #private state and no spec throws.
   * State in a WeakMap or a closure is not detected, and needs a spec; `audit` looks for it.
   */
  onUncopyable?: 'share' | 'omit' | 'throw';
  /** false: never try to generate code, so a strict Content-Security-Policy logs nothing. */
  compile?: boolean;
}

/**
 * A way to copy that comes as a value. Opaque: only this package makes one.
 * @example
 * import { msgpack } from 'truecopy/msgpack';
 * const mode: CopyMode = msgpack;
 */
export interface CopyMode {
  readonly name: string;
}

export type Copier = <T>(value: T) => T;

/** The key of a CopyMode's function from options to a Copier. */
export const MODE: unique symbol = /* @__PURE__ */ Symbol.for('truecopy.mode');

const RULES = {
  mode: "'graph' or 'tree' or 'native' or object",
  types: TYPES_RULE,
  descriptors: 'boolean',
  omit: SELECTOR_RULE,
  share: SELECTOR_RULE,
  replace: 'function',
  onUncopyable: "'share' or 'omit' or 'throw'",
  compile: 'boolean',
};

/**
 * Checks the options once, and gives a function that copies with them.
 * @example
 * const copyRow = createCopier({ mode: 'tree' });
 * const rows = [{ id: 1 }, { id: 2 }].map(copyRow);
 */
export function createCopier(options: CopyOptions = {}): <T>(value: T) => T {
  const mode = options?.mode;
  if (mode === 'native') {
    checkOptions(options, { mode: "'native'", transfer: 'array', compile: 'boolean' }, "Mode 'native'");
    const { transfer } = options;
    return (value) => copyNatively(value, transfer, () => placeOfUncopyable(value));
  }
  checkOptions(options, RULES, 'deepCopy');
  if (typeof mode !== 'object') return engineCopier(options);
  return (Reflect.get(mode, MODE) ?? badOption('Expected a mode from truecopy, such as msgpack, for "mode".'))(options);
}

function engineCopier({
  mode,
  types,
  omit,
  share,
  replace,
  descriptors,
  onUncopyable,
  compile = true,
}: CopyOptions): Copier {
  const definitions = readDefinitions(types);
  const isTree = mode === 'tree';
  // Not spread from one another, which took half of a small copy.
  const optionsWith = (tracksPath: boolean, hooks?: EngineOptions): EngineOptions => ({
    descriptors,
    onUncopyable,
    stringKeysOnly: isTree,
    generator: compile ? generator : undefined,
    tracksPath,
    omissions: hooks?.omissions,
    copies: hooks?.copies,
    contentsOf: hooks?.contentsOf,
    choose: hooks?.choose,
  });
  const settings = optionsWith(false);
  const choices = (omit || share || replace) && { omit: parseSelector(omit), share: parseSelector(share), replace };
  // These options need the path of each value, or a look at each function or descriptor.
  const needsPath = !!(
    share ||
    replace ||
    typeof omit === 'function' ||
    descriptors ||
    (onUncopyable ?? 'share') !== 'share'
  );

  function copyWith<T>(value: T, engineClass: typeof Engine, tracksPath: boolean): T {
    const lookup = copyLookup(definitions);
    let engine: Engine | undefined;
    try {
      const hooks = choices ? hooksFor(value, lookup, choices, settings) : undefined;
      engine = new engineClass(lookup, hooks || tracksPath ? optionsWith(tracksPath, hooks) : settings);
      const copy = engine.copy(value);
      engine.finish();
      return copy;
    } catch (error) {
      if (error === NOT_A_TREE) return copyWith(value, Engine, false);
      if (!(error instanceof Refusal)) throw error;
      // A quick copy does not know where it is. One that tracks its path meets the same value, and does.
      if (!tracksPath) return copyWith(value, Engine, true);
      throw error.at('copy', engine?.frames.path ?? []);
    }
  }

  const engineClass = isTree && !choices && !needsPath ? TreeEngine : Engine;
  return <T>(value: T): T => {
    const root = replace ? (replace(value, []) as T) : value;
    return Object.is(root, value) ? copyWith(value, engineClass, needsPath) : root;
  };
}

function placeOfUncopyable(value: unknown): Path | undefined {
  try {
    engineCopier({ onUncopyable: 'throw' })(value);
    return undefined;
  } catch (error) {
    return (error as TruecopyError).path;
  }
}

let defaultCopier: Copier | undefined;

/**
 * Copies a value with its classes, cycles, shared objects and buffers. The source is never changed.
 * A number in place of the options is ignored, so `list.map(deepCopy)` works.
 * @example
 * const node = { at: new Date(), tags: new Set(['a']), self: {} };
 * node.self = node;
 * const copy = deepCopy(node);
 * copy.self === copy; // true
 */
// Not two overloads: TypeScript would type `list.map(deepCopy)` as unknown[].
export function deepCopy<T>(value: T, options?: CopyOptions | number): T {
  const hasOptions = options !== undefined && typeof options !== 'number';
  return (hasOptions ? createCopier(options) : (defaultCopier ??= engineCopier({})))(value);
}
