// The plain path: a depth-first walk over strategies, on a stack of its own. It can copy anything
// alone. Given a fast path, it hands that each child while the call stack is shallow.
import { Refusal } from '../support/errors.js';
import { checkSize, MAX_RECURSION } from '../support/limits.js';
import { VisitedMap } from '../graph/visited.js';
import { isObject } from '../support/objects.js';
import { identityOf } from '../interop/marks.js';
import { isImmutable, type Type, type CopyLookup } from '../strategies/lookup.js';
import { compact, create, fill, keyAt, NO_KEY, OMITTED, open, refuseOpaque, revive, STATE } from '../graph/contents.js';
import type { Contents, OpenOptions } from '../graph/contents.js';
import { checkSeed, refuseSeedCycle } from '../graph/seeds.js';
import { copyDescriptors } from './descriptors.js';
import type { LayoutHost } from './layouts.js';
import { clonePlatformData } from './native.js';

interface Copies {
  get(source: object): unknown;
  set(source: object, copy: unknown): unknown;
}

export interface EngineOptions extends OpenOptions {
  onUncopyable?: 'share' | 'omit' | 'throw';
  /** Share what only structuredClone can copy, for a copy that must compare equal to its source. */
  sharePlatformData?: boolean;
  /** Copies known beforehand. The engine adds its own. */
  copies?: Copies;
  /** Keep the path, for `choose` and for errors. */
  tracksPath?: boolean;
  contentsOf?(source: object, type: Type): Contents | undefined;
  /** May put OMITTED or a Verbatim in place of values, before they are copied. */
  choose?(source: object, contents: Contents, path: unknown[]): void;
}

/** A value that goes into the copy as it is. */
export class Verbatim {
  constructor(readonly value: unknown) {}
}

interface Frame {
  source: object;
  /** Its values turn into their copies, from the left. */
  contents: Contents;
  index: number;
  copy: object | undefined;
  /** The engine's counts on entry, while a seed is being copied. */
  marks: [repeats: number, states: number] | undefined;
  keys: unknown[] | undefined;
}

export class Engine {
  /** How often an object has come up again. */
  repeats = 0;
  readonly path: unknown[] = [];
  readonly #copies: Copies;
  /** The copies of proxies, by their raw objects. `#copies` keeps the proxies, since a caller may write through its keys. */
  byRaw: Map<object, object> | undefined;
  readonly #options: EngineOptions;
  readonly #fastPath: LayoutHost | undefined;
  /** A tree remembers nothing but its buffers, which many views may share. */
  readonly #isTree: boolean;
  /** Objects that wait for their seed. */
  readonly #unborn = new Set<object>();
  readonly #cleared = new Set<object>();
  // Hidden state is written once it is complete, which in a cycle is only at the end.
  readonly #states: (() => void)[] = [];
  readonly #revivals: (() => void)[] = [];
  readonly #locks: (() => void)[] = [];

  constructor(
    readonly types: CopyLookup,
    options: EngineOptions,
    fastPath?: LayoutHost & { copies: Copies | undefined },
  ) {
    this.#options = options;
    this.#copies = fastPath?.copies ?? options.copies ?? new VisitedMap();
    this.#fastPath = fastPath;
    this.#isTree = !!fastPath && !fastPath.copies;
  }

  /** Copies a root. Several may share one engine; `finish` follows the last. */
  copy(value: unknown): unknown {
    const copy = this.walk(value, 0);
    return copy === OMITTED ? undefined : copy;
  }

  writeStates(from = 0): void {
    for (const write of this.#states.splice(from)) write();
  }

  finish(): void {
    this.writeStates();
    for (const task of [...this.#revivals, ...this.#locks]) task();
  }

  /** `elements` are those of an array, where they have been read already. */
  walk(root: unknown, depth: number, elements?: unknown[]): unknown {
    const stack: Frame[] = [];
    const fastPath = depth < MAX_RECURSION || this.#isTree ? this.#fastPath : undefined;
    let result = this.#enter(root, stack, elements);
    while (stack.length) {
      const frame = stack[stack.length - 1];
      const { values, seedLength } = frame.contents;
      if (frame.index >= 0) {
        values[frame.index] = result;
        if (frame.keys && frame.keys[frame.index] !== NO_KEY) this.path.pop();
      }
      const index = ++frame.index;
      if (index === seedLength) this.#create(frame);
      if (index === values.length) {
        result = this.#complete(stack.pop()!);
        continue;
      }
      if (frame.keys && frame.keys[index] !== NO_KEY) this.path.push(frame.keys[index]);
      const value = values[index];
      result = fastPath && isObject(value) ? fastPath.copy(value, depth + 1) : this.#enter(value, stack);
    }
    return result;
  }

  /** Gives the copy where that takes no walking, else pushes a frame. */
  #enter(source: unknown, stack: Frame[], elements?: unknown[]): unknown {
    const options = this.#options;
    if (!isObject(source)) return typeof source === 'function' ? this.#uncopyable(source) : source;
    if (options.choose && source instanceof Verbatim) return source.value;
    const raw = identityOf(source);
    const known =
      this.byRaw?.get(raw) ?? (raw !== source ? this.#copies.get(raw) : undefined) ?? this.#copies.get(source);
    if (known) {
      this.repeats++;
      return known;
    }
    const type = this.types.of(source);
    // Memory that is shared by design, and the seed of its views.
    if (isImmutable(type) || type.name === 'SharedArrayBuffer') return source;
    let copy: object | undefined;
    if (type.opaque) {
      if (type.opaque === 'platform') copy = options.sharePlatformData ? source : clonePlatformData(source, type);
      if (!copy || copy === source) return copy ?? this.#uncopyable(source, type);
    }
    if (this.#unborn.has(source)) throw refuseSeedCycle(source, type.name);

    checkSize(0, stack.length);
    const contents = options.contentsOf?.(source, type) ?? open(source, type, options, elements);
    const keys = options.tracksPath ? contents.values.map((_, index) => keyAt(contents, index)) : undefined;
    options.choose?.(source, contents, this.path);
    const marks: Frame['marks'] = contents.seedLength ? [this.repeats, this.#states.length] : undefined;
    if (marks) this.#unborn.add(source);
    stack.push({ source, contents, index: -1, copy, marks, keys });
    return undefined;
  }

  #uncopyable(value: unknown, type?: Type): unknown {
    const choice = this.#options.onUncopyable ?? (type && type.opaque !== 'handle' ? 'throw' : 'share');
    if (choice === 'throw') throw refuseOpaque(value, type, "pass onUncopyable: 'share'");
    return choice === 'omit' ? OMITTED : value;
  }

  #create(frame: Frame): void {
    const { source, contents, marks } = frame;
    const { type, values, seedLength, bytes } = contents;
    if (marks) {
      const metKnown = this.repeats > marks[0];
      if (metKnown) checkSeed(source, contents, this.types, this.#cleared);
      if (type.spec.build) this.writeStates(metKnown ? 0 : marks[1]);
      this.#unborn.delete(source);
    }
    if (seedLength && values[0] === OMITTED) throw stateLeftOut(source, type);
    frame.copy ??= create(type, values.slice(0, seedLength), bytes);
    if (this.#isTree && !bytes && !type.opaque) return;
    this.#copies.set(source, frame.copy);
    if (identityOf(source) !== source) (this.byRaw ??= new Map()).set(identityOf(source), frame.copy);
  }

  #complete(frame: Frame): object {
    const { source, copy } = frame as Frame & { copy: object };
    const { type, values, keys } = frame.contents;
    const contents = values.includes(OMITTED) ? compact(frame.contents) : frame.contents;
    fill(copy, contents);
    if (keys[keys.length - 1] === STATE) {
      const state = values[values.length - 1];
      if (state === OMITTED) throw stateLeftOut(source, type);
      this.#states.push(() => type.spec.write!(copy, state));
    }
    if (type.revivers.length) this.#revivals.push(() => revive(copy, type));
    if (this.#options.descriptors) this.#locks.push(copyDescriptors(source, copy, type));
    return copy;
  }
}

function stateLeftOut(source: object, type: Type): Refusal {
  return new Refusal(source, type.name, 'its whole state would be omitted. Omit the instance');
}
