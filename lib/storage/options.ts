import { badOption, TruecopyError } from '../support/errors.js';
import type { DeepPartial } from '../support/objects.js';
import { checkCount, checkOptions } from '../support/options.js';
import { readDefinitions, TYPES_RULE, type Definitions, type TypeOptions } from '../strategies/spec.js';
import { placeFinderOf, SELECTOR_RULE, type PlaceFinder, type Selector } from '../graph/patterns.js';

/**
 * Writing checks them too, so what `serialize` accepts, `deserialize` opens under the same limits.
 * @example
 * deserialize(serialize([1]), { limits: { maxBytes: 1024, maxObjects: 10 } });
 */
export interface Limits {
  /** Of one document's content, after decompression. Default 256 MiB. */
  maxBytes?: number;
  /** Default 10 million. */
  maxObjects?: number;
}

/**
 * How to store.
 * @example
 * serialize({ name: 'Ada', onChange() {} }, { version: 2, onUncopyable: 'omit' });
 */
export interface WriteOptions extends TypeOptions {
  /** The application's own data version. Default 0. */
  version?: number;
  /** Default false, and true for toText. Skipped where it does not save space. Reading detects it. */
  compress?: boolean;
  omit?: Selector;
  /** Default 'throw': bytes cannot share a function. */
  onUncopyable?: 'omit' | 'throw';
  limits?: Limits;
}

export type { DeepPartial };

/**
 * How to load. `types` is the allow-list: beside the built-ins, stored data can bring no other class to life.
 * @example
 * deserialize(serialize({ width: 1 }), { version: 1, migrate: (old) => ({ size: old.width }) });
 */
export interface ReadOptions<T> extends TypeOptions {
  /** Default 'throw'. 'plain' gives the fields as a plain object; 'keep' a placeholder that is written back whole. */
  onUnknownType?: 'throw' | 'null' | 'plain' | 'keep';
  /** Where given: older data goes through `migrate`; newer data, or older with no `migrate`, is VERSION. */
  version?: number;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the caller knows its older forms
  migrate?(stored: any, from: number): T;
  /** Fills in, at any depth of objects, the keys that stored data lacks. Arrays, Maps and Sets are not merged. */
  defaults?: DeepPartial<T>;
  limits?: Limits;
}

/** With `defaults`, `migrate` may leave keys to them. */
export type LoadOptions<T> =
  | ReadOptions<T>
  | (Omit<ReadOptions<T>, 'migrate'> & Pick<ReadOptions<DeepPartial<T>>, 'migrate'> & { defaults: DeepPartial<T> });

interface Checked {
  definitions: Definitions;
  limits: Required<Limits>;
}

export type WriteSettings = Omit<WriteOptions, 'limits'> & Checked & { hidden?: PlaceFinder };
export type ReadSettings = Omit<ReadOptions<unknown>, 'limits'> & Checked;

const WRITE_RULES = {
  types: TYPES_RULE,
  version: 'number',
  compress: 'boolean',
  omit: SELECTOR_RULE,
  onUncopyable: "'omit' or 'throw'",
  limits: 'object',
};
const READ_RULES = {
  types: TYPES_RULE,
  onUnknownType: "'throw' or 'null' or 'plain' or 'keep'",
  version: 'number',
  migrate: 'function',
  defaults: 'any',
  limits: 'object',
};

/** What the format's 32-bit lengths can hold, less the envelope. */
const LARGEST_DOCUMENT = 2 ** 32 - 64;

export function writeSettings(options: WriteOptions, owner: string): WriteSettings {
  checkOptions(options, WRITE_RULES, owner);
  return { ...options, ...checkShared(options), hidden: placeFinderOf(options.omit) };
}

export function readSettings<T>(options: LoadOptions<T>, owner: string): ReadSettings {
  checkOptions(options, READ_RULES, owner);
  if (options.migrate && options.version === undefined)
    badOption(`${owner}: "migrate" needs "version", the version that it leads to.`);
  return { ...options, ...checkShared(options) };
}

function checkShared({ types, version, limits = {} }: Pick<WriteOptions, 'types' | 'version' | 'limits'>): Checked {
  checkOptions(limits, { maxBytes: 'number', maxObjects: 'number' }, '"limits"');
  const { maxBytes = 2 ** 28, maxObjects = 10_000_000 } = limits;
  checkCount(maxBytes, 'maxBytes');
  checkCount(maxObjects, 'maxObjects');
  checkCount(version, 'version', false);
  return {
    definitions: readDefinitions(types),
    limits: { maxBytes: Math.min(maxBytes, LARGEST_DOCUMENT), maxObjects },
  };
}

export function overLimit(name: keyof Limits, limit: number): never {
  const unit = name === 'maxBytes' ? 'bytes' : 'objects';
  throw new TruecopyError(
    'LIMIT',
    `The document has more than ${limit} ${unit}. If that is right, raise limits.${name}, or split it into a stream.`,
  );
}
