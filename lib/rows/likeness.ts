// Finds the rows that an edit may have turned into each other, by the fields that they still have in common.
// Only a value that few rows hold suggests a pair, which keeps the work linear.
import { entryOf, isObject, type Fields } from '../support/objects.js';

const MAX_FIELDS = 32;
const MAX_HOLDERS = 4;

type Key = string | number;

export interface LikePair {
  oldAt: number;
  newAt: number;
  /** The part of their fields that the two have in common, up to 1. */
  share: number;
}

/** The most alike come first, and of those the nearest. */
export function likePairs(olds: object[], news: object[]): LikePair[] {
  const keyLists = new Map<object, Key[]>();
  const oldSamples = olds.map((row) => sampleOf(row, keyLists));
  const holders = new Map<string, Map<unknown, number[]>>();
  oldSamples.forEach((sample, oldAt) =>
    sample.forEach((value, name) => {
      const byValue = entryOf(holders, name, () => new Map<unknown, number[]>());
      entryOf(byValue, value, () => []).push(oldAt);
    }),
  );

  const pairs: LikePair[] = [];
  // A value that all of several rows hold does not tell them apart.
  const mostHolders = Math.min(MAX_HOLDERS, olds.length - 1 || 1);
  news.forEach((row, newAt) => {
    const sample = sampleOf(row, keyLists);
    const candidates = new Set<number>();
    sample.forEach((value, name) => {
      const indexes = holders.get(name)?.get(value);
      if (indexes && indexes.length <= mostHolders) for (const oldAt of indexes) candidates.add(oldAt);
    });
    for (const oldAt of candidates) pairs.push({ oldAt, newAt, share: shareOf(oldSamples[oldAt], sample) });
  });
  const distance = ({ oldAt, newAt }: LikePair): number => Math.abs(oldAt - newAt);
  return pairs.sort((a, b) => b.share - a.share || distance(a) - distance(b));
}

/** The first primitives of a row, then those of the objects in it. `keyLists` spares listing a large object that all rows hold. */
function sampleOf(row: object, keyLists: Map<object, Key[]>): Map<string, unknown> {
  const sample = new Map<string, unknown>();
  const inner: [string, object][] = [];
  const add = (prefix: string, object: object): void => {
    for (const key of entryOf(keyLists, object, () => firstKeys(object))) {
      const value = (object as Fields)[key];
      if (!isObject(value)) sample.set(`${prefix}${key}`, value);
      else if (!prefix) inner.push([`${key}.`, value]);
    }
  };
  add('', row);
  for (const [prefix, object] of inner) if (sample.size < MAX_FIELDS) add(prefix, object);
  return sample;
}

function firstKeys(object: object): Key[] {
  if (!Array.isArray(object) && !ArrayBuffer.isView(object)) return Object.keys(object).slice(0, MAX_FIELDS);
  return [...Array(Math.min(MAX_FIELDS, (object as unknown[]).length ?? 0)).keys()];
}

function shareOf(a: Map<string, unknown>, b: Map<string, unknown>): number {
  let common = 0;
  for (const [name, value] of a) if (b.has(name) && Object.is(b.get(name), value)) common++;
  return (2 * common) / (a.size + b.size);
}
