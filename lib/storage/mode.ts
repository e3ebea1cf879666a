import { concatBytes } from '../support/bytes.js';
import { checkOptions } from '../support/options.js';
import { TYPES_RULE } from '../strategies/spec.js';
import { SELECTOR_RULE } from '../graph/patterns.js';
import { MODE, type Copier, type CopyMode, type CopyOptions } from '../copy/deep-copy.js';
import { writeSettings, type WriteOptions } from './options.js';
import { Reader } from './read/reader.js';
import { Writer } from './write/writer.js';

const RULES = {
  mode: 'object',
  types: TYPES_RULE,
  omit: SELECTOR_RULE,
  onUncopyable: "'omit' or 'throw'",
  compile: 'boolean',
};

function roundTripCopier(options: CopyOptions): Copier {
  checkOptions(options, RULES, 'Mode msgpack');
  const { types, omit, onUncopyable } = options;
  const settings = writeSettings({ types, omit, onUncopyable } as WriteOptions, 'Mode msgpack');
  return <T>(value: T): T => {
    const writer = new Writer(value, settings, false);
    // The only unknown types are those of placeholders in the value.
    const reader = new Reader(concatBytes(writer.write()), { ...settings, onUnknownType: 'keep' }, writer.shapeTypes);
    const copy = reader.read();
    reader.revive();
    return copy as T;
  };
}

/**
 * A mode for `deepCopy`: the value as it would come back from storage. Needs no `types` list.
 * @example
 * const stored = deepCopy({ at: new Date() }, { mode: msgpack });
 */
export const msgpack: CopyMode = /* @__PURE__ */ Object.freeze({ name: 'msgpack', [MODE]: roundTripCopier });
