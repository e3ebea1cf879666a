import { sameBytes } from '../support/bytes.js';
import { ORIGIN_FIELD } from '../strategies/errors.js';
import type { Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import type { Level } from '../graph/level.js';

/** The part of an object that counts in a comparison. */
export function comparable(object: object, inspector: Inspector): Contents {
  return countingPart(object, inspector.visible(object));
}

export function countingPart<L extends Level>(object: object, level: L): L {
  const { type, values, seedLength, keys, bytes } = level;
  // Where binary content lies in its buffer is a matter of sharing.
  if (bytes)
    return {
      ...level,
      values: values.slice(seedLength),
      seedLength: 0,
      bytes: withOneNaN(object, type.baseName, bytes),
    };
  if (!type.strategy.isError) return level;
  const isField = (index: number): boolean => index >= seedLength && index < values.length - keys.length;
  const counts = (_: unknown, index: number): boolean =>
    !(isField(index) && ORIGIN_FIELD.test(values[index - ((index - seedLength) % 2)] as string));
  return { ...level, values: values.filter(counts) };
}

/** The parts that count of two objects of one type. Undefined where their bytes differ, or the lengths of their seeds. */
export function comparablePair(a: object, b: object, inspector: Inspector): [Contents, Contents] | undefined {
  // Looking for NaNs takes time for a whole array, which many small ones may be compared with.
  const isBinary = inspector.types.of(a).strategy.bytes;
  if (isBinary && inspector.whole(a).bytes?.length !== inspector.whole(b).bytes?.length) return undefined;
  const x = comparable(a, inspector);
  const y = comparable(b, inspector);
  return x.seedLength === y.seedLength && sameBytes(x.bytes, y.bytes) ? [x, y] : undefined;
}

/** The last two bytes of the quiet NaN, by the width of the float. The bytes before them are zero. */
const NAN_ENDS: Record<number, number[]> = { 2: [0x00, 0x7e], 4: [0xc0, 0x7f], 8: [0xf8, 0x7f] };

/** Processors and engines differ in the bits that they give a NaN. */
function withOneNaN(object: object, baseName: string, bytes: Uint8Array): Uint8Array {
  const floats = object as Float64Array;
  if (!baseName.startsWith('Float') || !Float64Array.prototype.includes.call(floats, NaN)) return bytes;
  const width = parseInt(baseName.slice(5)) / 8;
  const copy = new Uint8Array(bytes);
  for (let index = 0; index < bytes.length / width; index++) {
    if (Number.isNaN(floats[index]))
      copy.fill(0, index * width, (index + 1) * width).set(NAN_ENDS[width], (index + 1) * width - 2);
  }
  return copy;
}
