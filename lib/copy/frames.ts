// Copies objects through their contents, on a stack of its own, so that each is finished after all that it holds.
// Specs need that order for their hooks, and options need the contents and the path. The operations that copy only
// a few objects use it alone. Given a visitor, it hands that every child while the call stack is shallow.
import { Refusal } from '../support/errors.js';
import { checkSize } from '../support/limits.js';
import { isObject, lastOf } from '../support/objects.js';
import type { Visitor } from '../strategies/copier.js';
import { identityOf } from '../interop/marks.js';
import { isImmutable, type Type, type TypeLookup } from '../strategies/lookup.js';
import { compact, create, fill, keyAt, NO_KEY, OMITTED, open, refuseOpaque, revive, STATE } from '../graph/contents.js';
import type { Contents, OpenOptions } from '../graph/contents.js';
import { checkSeed, refuseSeedCycle } from '../graph/seeds.js';
import { VisitedMap } from '../graph/visited.js';
import { copyDescriptors } from './descriptors.js';
import { clonePlatformData } from './native.js';
import type { Copies } from './walk.js';

export interface FrameOptions extends OpenOptions {
  onUncopyable?: 'share' | 'omit' | 'throw';
  /** Share what only structuredClone can copy, for a copy that must compare equal to its source. */
  sharePlatformData?: boolean;
  /** Copies known beforehand. The walk adds its own. */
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
  /** The counts on entry, while a seed is being copied. */
  marks: [repeats: number, states: number] | undefined;
  keys: unknown[] | undefined;
  depth: number;
  /** The copy of an outer object that was done early, which this frame gives in place of its own. */
  result: object | undefined;
}

export class Frames {
  readonly path: unknown[] = [];
  /** How often an object has come up again. */
  #repeats = 0;
  /** The copies of proxies, by their raw objects. `copies` keeps the proxies, since a caller may write through its keys. */
  #byRaw: Map<object, object> | undefined;
  /** Objects that wait for their seed. */
  readonly #unborn = new Set<object>();
  readonly #cleared = new Set<object>();
  // Hidden state is written once it is complete, which in a cycle is only at the end.
  readonly #states: (() => void)[] = [];
  readonly #revivals: (() => void)[] = [];
  readonly #locks: (() => void)[] = [];

  constructor(
    private readonly types: TypeLookup,
    private readonly options: FrameOptions,
    private readonly visitor?: Visitor,
    private readonly copies: Copies = options.copies ?? new VisitedMap(),
  ) {}

  /** Copies a root. Several may share these frames; `finish` follows the last. */
  copy(root: unknown): unknown {
    const copy = this.walk(root, true);
    return copy === OMITTED ? undefined : copy;
  }

  find(source: object): unknown {
    const known = this.#byRaw?.get(source) ?? this.copies.get(source);
    if (known) this.#repeats++;
    return known;
  }

  writeStates(from = 0): void {
    for (const write of this.#states.splice(from)) write();
  }

  finish(): void {
    this.writeStates();
    for (const task of [...this.#revivals, ...this.#locks]) task();
  }

  /** With `goesOn`, it takes all that lies below `root` too. `elements` are those of an array that has been read already. */
  walk(root: unknown, goesOn?: boolean, elements?: unknown[]): unknown {
    const stack: Frame[] = [];
    const visitor = goesOn ? undefined : this.visitor;
    let result = this.#enter(root, stack, elements);
    while (stack.length) {
      const frame = stack[stack.length - 1];
      const { values, seedLength } = frame.contents;
      if (frame.index >= 0) {
        values[frame.index] = result;
        if (frame.keys && frame.keys[frame.index] !== NO_KEY) this.path.pop();
      }
      const index = ++frame.index;
      if (index === seedLength) {
        this.#create(frame);
        if (this.visitor && stack.length > 1) this.#completeHolder(stack);
      }
      if (index === values.length) {
        this.#complete(stack.pop()!);
        result = frame.result ?? frame.copy;
        continue;
      }
      if (frame.keys && frame.keys[index] !== NO_KEY) this.path.push(frame.keys[index]);
      const value = values[index];
      result = visitor && isObject(value) ? visitor.visit(value) : this.#enter(value, stack);
    }
    return result;
  }

  /** An ordinary holder that waits for no other object needs its frame no more. That keeps a long chain small. */
  #completeHolder(stack: Frame[]): void {
    const [holder, frame] = stack.slice(-2);
    const { type, values } = holder.contents;
    if (!holder.copy || !type.isOrdinary || this.options.choose) return;
    for (let index = holder.index + 1; index < values.length; index++) if (isObject(values[index])) return;
    values[holder.index] = frame.copy;
    frame.result = holder.result ?? holder.copy;
    this.#complete(stack.splice(-2, 1)[0]);
  }

  /** Gives the copy where that takes no walking, else pushes a frame. */
  #enter(source: unknown, stack: Frame[], elements?: unknown[]): unknown {
    const options = this.options;
    if (!isObject(source)) return typeof source === 'function' ? this.#uncopyable(source) : source;
    if (source instanceof Verbatim) return source.value;
    const raw = identityOf(source);
    const known = (raw !== source && this.find(raw)) || this.find(source);
    if (known) return known;
    const type = this.types.of(source);
    // Memory that is shared by design, and the seed of its views.
    if (isImmutable(type) || type.name === 'SharedArrayBuffer') return source;
    let copy: object | undefined;
    if (type.opaque) {
      if (type.opaque === 'platform') copy = options.sharePlatformData ? source : clonePlatformData(source, type);
      if (!copy || copy === source) return copy ?? this.#uncopyable(source, type);
    }
    // A class with #private fields that its constructor cannot make is one of those that the user's option is for.
    if (type.ordinary?.opaque && options.onUncopyable && !options.sharePlatformData) {
      try {
        copy = create(type, []);
      } catch {
        return this.#uncopyable(source, type.ordinary);
      }
    }
    if (this.#unborn.has(source)) throw refuseSeedCycle(source, type.name);

    const depth = (lastOf(stack)?.depth ?? 0) + 1;
    checkSize(0, depth);
    const contents = options.contentsOf?.(source, type) ?? open(source, type, options, elements);
    const keys = options.tracksPath ? contents.values.map((_, index) => keyAt(contents, index)) : undefined;
    options.choose?.(source, contents, this.path);
    const marks: Frame['marks'] = contents.seedLength ? [this.#repeats, this.#states.length] : undefined;
    if (marks) this.#unborn.add(source);
    stack.push({ source, contents, index: -1, copy, marks, keys, depth, result: undefined });
    return undefined;
  }

  #uncopyable(value: unknown, type?: Type): unknown {
    const choice = this.options.onUncopyable ?? (type && type.opaque !== 'handle' ? 'throw' : 'share');
    if (choice === 'throw') throw refuseOpaque(value, type, "pass onUncopyable: 'share'");
    return choice === 'omit' ? OMITTED : value;
  }

  #create(frame: Frame): void {
    const { source, contents, marks } = frame;
    const { type, values, seedLength, bytes } = contents;
    if (marks) {
      const metKnown = this.#repeats > marks[0];
      if (metKnown) checkSeed(source, contents, this.types, this.#cleared);
      if (type.spec.build) this.writeStates(metKnown ? 0 : marks[1]);
      this.#unborn.delete(source);
    }
    if (seedLength && values[0] === OMITTED) throw stateLeftOut(source, type);
    frame.copy ??= create(type, values.slice(0, seedLength), bytes);
    this.copies.set(source, frame.copy);
    if (identityOf(source) !== source) (this.#byRaw ??= new Map()).set(identityOf(source), frame.copy);
  }

  #complete(frame: Frame): void {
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
    if (this.options.descriptors) this.#locks.push(copyDescriptors(source, copy, type));
  }
}

function stateLeftOut(source: object, type: Type): Refusal {
  return new Refusal(source, type.name, 'its whole state would be omitted. Omit the instance');
}
