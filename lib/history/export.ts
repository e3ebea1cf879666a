// Version 1 of an exported history, which docs/history-format.md describes. Every later release must open it.
import type { TypeLookup } from '../strategies/lookup.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import type { Delta } from './in-place/delta.js';

export const EXPORT_FORMAT = 'truecopy.history';
export const EXPORT_VERSION = 1;

export interface ExportedRecord {
  object: object;
  values: unknown[];
  keys: PropertyKey[];
  /** Only where they are not the object's own. */
  bytes?: Uint8Array;
  ignoredKeys?: unknown[];
}

export interface ExportedHistory {
  format: typeof EXPORT_FORMAT;
  version: number;
  immutable: boolean;
  /** The state, in the list that steps refer to. */
  holder: [unknown];
  position: number;
  saved: number;
  steps: { label?: string; meta?: unknown; time: number; deltas: Omit<Delta, 'types'>[] }[];
  /** The records that cannot be read off their objects. */
  records: ExportedRecord[];
  /** Wherever one of these stands as a value, it is a Computed. */
  fresh: { value: unknown; live: object[] }[];
  classes: [instance: object, name: string, version: number][];
}

export function exportedHistory(
  parts: Omit<ExportedHistory, 'format' | 'version'>,
  types: TypeLookup,
): ExportedHistory {
  return isolatedCopy({ format: EXPORT_FORMAT, version: EXPORT_VERSION, ...parts }, types);
}
