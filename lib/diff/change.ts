import { badOption } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { Path } from '../support/paths.js';

/** Objects that stay, each with its path at one step. */
export type Links = ReadonlyArray<readonly [object, Path]>;

/**
 * One step from a value to another. Changes come in order of application.
 * `before` and `after` are the values inside the arguments of `diff`, not copies.
 * @example
 * const change: Change = { op: 'replace', path: ['user', 'name'], before: 'Ada', after: 'Grace' };
 */
export interface Change {
  /** 'move' occurs only with the `key` option. */
  op: 'add' | 'remove' | 'replace' | 'move';
  path: Path;
  /** For a move: where the row is taken out. `path` is where it then goes into the same list. */
  from?: Path;
  before?: unknown;
  after?: unknown;
  /**
   * Objects in `after` that were there before, such as a parent, each with its path at this step.
   * `applyChanges` puts the target's own in their place. Present only where there are any.
   */
  links?: Links;
  /** The same for `before`, with the paths just after this step. `invertChanges` makes them the `links`. */
  beforeLinks?: Links;
  /** Under `ordered`: the position of a Map's entry that is not the last one, so that it can be put back there. */
  index?: number;
}

export function checkChanges(changes: readonly Change[], owner: string): void {
  if (!Array.isArray(changes) || ![...changes].every(isChange))
    badOption(`${owner}: expected the list that diff gave, of { op, path, after } or { op: 'move', from, path }.`);
}

function isChange(change: Change): boolean {
  const { op, path, from, links, beforeLinks, index = 0 } = Object(change) as Change;
  // A JSON Patch operation would write undefined.
  const isForeign = 'value' in Object(change) && !('after' in change);
  if (isForeign || !Array.isArray(path) || !areLinks(links) || !areLinks(beforeLinks)) return false;
  if (op !== 'move') return ['add', 'remove', 'replace'].includes(op) && index === index >>> 0;
  const last = path.length - 1;
  const isInSameList = (key: unknown, depth: number): boolean => depth === last || Object.is(key, path[depth]);
  return Array.isArray(from) && last >= 0 && from.length === path.length && from.every(isInSameList);
}

function areLinks(links: Links = []): boolean {
  return (
    Array.isArray(links) && links.every((link) => Array.isArray(link) && isObject(link[0]) && Array.isArray(link[1]))
  );
}
