import type { TypeLookup } from '../strategies/lookup.js';
import { Engine, type EngineOptions } from './engine.js';

/**
 * An engine for values that join a graph that exists. `copies` says which objects already have their
 * counterpart there. What only the platform can copy is shared, because it compares by identity.
 */
export function copierInto(types: TypeLookup, copies: Map<object, unknown>, options?: EngineOptions): Engine {
  return new Engine(types, { copies, sharePlatformData: true, ...options });
}
