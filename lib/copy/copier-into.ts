import type { TypeLookup } from '../strategies/lookup.js';
import { Frames, type FrameOptions } from './frames.js';

/**
 * Frames for values that join a graph that exists. `copies` says which objects already have their
 * counterpart there. What only the platform can copy is shared, because it compares by identity.
 */
export function copierInto(types: TypeLookup, copies: Map<object, unknown>, options?: FrameOptions): Frames {
  return new Frames(types, { copies, sharePlatformData: true, ...options });
}
