import { badOption } from '../support/errors.js';
import { formatPath } from '../support/paths.js';
import { checkChanges, type Change } from './change.js';
import { originOf, setOrigin } from './routes.js';

const OPPOSITES = { add: 'remove', remove: 'add', replace: 'replace', move: 'move' } as const;

/**
 * The changes that lead back, in order of application. They hold the same values as `changes`, not copies.
 * @example
 * const user = { name: 'Ada' };
 * const changes = diff(user, { name: 'Grace' });
 * applyChanges(user, changes);
 * applyChanges(user, invertChanges(changes)); // { name: 'Ada' }
 */
export function invertChanges(changes: readonly Change[]): Change[] {
  checkChanges(changes, 'invertChanges');
  return changes.map(invert).reverse();
}

function invert(change: Change): Change {
  const { op, path, from, before, after, links, beforeLinks, index } = change;
  const inverse: Change = op === 'move' ? { op, from: path, path: from! } : { op: OPPOSITES[op], path };
  if (op === 'add' || op === 'replace') inverse.before = after;
  if (op === 'remove' || op === 'replace') {
    if (!('before' in change))
      badOption(
        `invertChanges: the change at ${formatPath(path)} has no "before". Pass the changes as diff gave them.`,
      );
    inverse.after = before;
  }
  if (beforeLinks) inverse.links = beforeLinks;
  if (links) inverse.beforeLinks = links;
  if (index !== undefined) inverse.index = index;
  const origin = originOf(change);
  if (origin) setOrigin(inverse, origin);
  return inverse;
}
