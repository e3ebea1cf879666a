// The reader's stack, and the places that it gives to errors.
import { Refusal, TruecopyError } from '../../support/errors.js';
import { formatPath, type Path } from '../../support/paths.js';
import { setSparseLength } from '../../strategies/plain.js';
import { keyAt, NO_KEY, type Contents } from '../../graph/contents.js';
import type { Builder } from './builder.js';

export interface Shape {
  keys: PropertyKey[];
  /** Unset for a plain object, which needs none. */
  builder: Builder | undefined;
  isBare: boolean;
  isBuilt: boolean;
  /** For a plain object: whether a key is inherited, so that assigning it could run a setter. */
  needsDefine: boolean;
  hasFarIndex: boolean;
}

export interface Frame {
  /** A plain object or array that is filled directly, or else the values of `pending`. */
  target: object;
  shape: Shape | undefined;
  index: number;
  count: number;
  pending: Pending | undefined;
  parent: Frame | undefined;
  indexInParent: number;
  depth: number;
}

export interface Pending {
  builder: Builder;
  parts: Omit<Contents, 'values'>;
  number: number;
  /** How many values `create` waits for. */
  createAt: number;
  /** The counts of repeats and of waiting tasks on entry. */
  repeats: number;
  tasks: number;
}

/** A task that remembers its place, for its errors. */
export function later(task: () => void, holder: Frame | undefined): () => void {
  const index = holder?.index;
  return () => {
    try {
      task();
    } catch (error) {
      throw located(error, holder, index);
    }
  };
}

/** The path of value `index` of a frame. Frames above it may have moved on, so each child says where it was put. */
function pathOf(frame: Frame | undefined, index = frame?.index ?? 0): Path {
  const path: unknown[] = [];
  for (; frame; index = frame.indexInParent, frame = frame.parent) {
    const { pending, shape, target, count } = frame;
    const key = pending
      ? keyAt({ ...pending.parts, values: padded(target as unknown[], count) }, index)
      : shape
        ? shape.keys[index]
        : index;
    if (key !== NO_KEY) path.push(key);
  }
  return path.reverse();
}

function padded(values: unknown[], length: number): unknown[] {
  const copy = [...values];
  setSparseLength(copy, length);
  return copy;
}

/** Whatever a constructor, a hook or a built-in throws at stored data becomes a TruecopyError with its place. */
export function located(error: unknown, frame: Frame | undefined, index?: number): unknown {
  if (error instanceof TruecopyError) return error;
  const path = pathOf(frame, index);
  if (error instanceof Refusal) return error.at('load', path);
  const why = String((error as Error | undefined)?.message ?? (typeof error === 'string' ? error : 'a hook threw'));
  return new TruecopyError(
    'CORRUPT',
    `Cannot load the value at ${formatPath(path)}: ${why.replace(/\.$/, '')}. Check the stored data, and the hooks that read it.`,
    path,
    { cause: error },
  );
}
