// The presets of a TypeLookup. This is where the rules for other libraries' objects are plugged in.
import { TypeLookup } from '../strategies/lookup.js';
import { readDefinitions, type Definitions } from '../strategies/spec.js';
import { COPY_RULES, LIBRARY_RULES } from '../interop/rules.js';

export function fullLookup(definitions: Definitions = readDefinitions(undefined)): TypeLookup {
  return new TypeLookup(definitions, LIBRARY_RULES);
}

/** Without the rules for value objects, which a copy does not need. */
export function copyLookup(definitions: Definitions): TypeLookup {
  return new TypeLookup(definitions, COPY_RULES);
}
