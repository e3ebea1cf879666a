// Sorts objects into classes of equal ones, for the Maps and Sets whose objects stand in another order. All start in
// one class. In each round, an object's new class follows from its type and the classes of its values, until no class splits.
// A round reaches one level further down. The full entry's Classifier needs no rounds, but is far larger.
import { TruecopyError } from '../support/errors.js';
import { checkSize, MAX_RECURSION } from '../support/limits.js';
import { entryOf, isObject } from '../support/objects.js';
import type { Level } from '../graph/level.js';
import { itemKeys } from '../equal/same-order.js';

/** Whether each object at an even index equals the next. `open` gives undefined for an object that equals only itself. */
export function arePairsEqual(pairs: object[], open: (object: object) => Level | undefined): boolean {
  const levels = new Map<unknown, Level | undefined>(pairs.map((object) => [object, undefined]));
  for (const object of levels.keys()) {
    const level = open(object as object);
    checkSize(levels.set(object, level).size);
    for (const value of level?.values ?? []) if (isObject(value) && !levels.has(value)) levels.set(value, undefined);
  }
  const numbers = new Map<unknown, number>();
  const numberOf = (value: unknown): string =>
    Object.is(value, -0) ? '-' : `${entryOf(numbers, value, () => numbers.size)}`;

  let classes = new Map<unknown, string>();
  for (let round = 0, count = 0; round < MAX_RECURSION; round++) {
    const textOf = (value: unknown): unknown => (levels.get(value) ? classes.get(value) : numberOf(value));
    const names = new Map<string, string>();
    const next = new Map<unknown, string>();
    for (const [object, level] of levels)
      if (level)
        next.set(
          object,
          entryOf(names, numberOf(level.type.prototype) + describe(level, textOf), () => `c${names.size}`),
        );
    classes = next;
    if (pairs.some((object, index) => index % 2 && classes.get(object) !== classes.get(pairs[index - 1]))) return false;
    if (count === names.size) return true;
    count = names.size;
  }
  throw new TruecopyError(
    'LIMIT',
    'Reordered Maps or Sets hold values too deep for truecopy/lite. Import from "truecopy".',
  );
}

function describe(level: Level, textOf: (value: unknown) => unknown): string {
  const { type, keys, bytes } = level;
  const texts = level.values.map(textOf);
  const properties = texts.splice(texts.length - keys.length).map((text, index) => `${textOf(keys[index])}:${text}`);
  const width = type.strategy.layout === 'members' ? 1 : 2;
  const items =
    itemKeys(level, false)
      ?.map((_, index) => `${texts.slice(index * width, (index + 1) * width)}`)
      .sort() ?? texts;
  return [type.baseName, bytes, items, properties.sort()].join('|');
}
