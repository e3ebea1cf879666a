import { Inspector } from '../../graph/inspector.js';
import { reach } from '../../graph/reach.js';
import { HeapSizes } from '../../measure/heap-sizes.js';
import { valuesIn, type Delta } from './delta.js';
import { Computed } from '../../records/computed.js';
import type { Tracker } from '../../records/tracker.js';

const STEP_BYTES = 200;
const RUN_BYTES = 150;

/** Estimates what a step keeps alive: its runs, and the objects in them that the state, as last walked, does not hold. */
export function stepBytes(deltas: Delta[], tracker: Tracker): number {
  const sizes = new HeapSizes();
  const inspector = new Inspector(tracker.types, [], { remembers: true });
  const values = deltas.flatMap(valuesIn);
  let bytes = values.reduce((sum: number, value) => sum + 8 + sizes.primitive(value), STEP_BYTES);
  for (const { values: runs, keys = [], bytes: byteRuns = [] } of deltas) {
    bytes += RUN_BYTES * (runs.length + keys.length + byteRuns.length);
    for (const [, removed, inserted] of byteRuns) bytes += removed.length + inserted.length;
  }

  reach(values, (object) => {
    if (object instanceof Computed) return [object.value];
    if (tracker.wasMet(object) || tracker.types.of(object).opaque) return undefined;
    const record = tracker.recordOf(object);
    const contents = record?.contents ?? inspector.whole(object);
    // A view's record stands for its buffer.
    bytes += sizes.object(contents) + (record && contents.type.strategy.view ? (contents.bytes?.length ?? 0) : 0);
    return contents.values;
  });
  return bytes;
}
