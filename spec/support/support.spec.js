import fc from 'fast-check';
import { formatPath, TruecopyError } from 'truecopy';
import { align } from '../../lib/support/align.js';

test('formatPath prints keys as code would, and the end of a long path', () => {
  expect(formatPath(['users', 3, 'a.b', '0', Symbol('s'), {}, null])).toBe(
    'users[3]["a.b"]["0"][Symbol(s)][<object>][null]',
  );
  expect(formatPath([])).toBe('(root)');
  expect(formatPath(Array(1000).fill('a'))).toBe(`…a${'.a'.repeat(39)}`);
});

test('only a TruecopyError is an instance of it, and only its own of a subclass', () => {
  class Mine extends TruecopyError {}
  const errors = [new TruecopyError('LIMIT', ''), new Mine('LIMIT', ''), new Error(), null];
  expect(errors.map((error) => [error instanceof TruecopyError, error instanceof Mine].join())).toEqual([
    'true,false',
    'true,true',
    'false,false',
    'false,false',
  ]);
});

test.each([
  [12, 3],
  [900, 500],
])('the gaps of align turn one list into the other (up to %d items)', (maxLength, max) => {
  const list = fc.array(fc.nat(max), { maxLength, size: 'max' });
  const holds = fc.property(list, list, (a, b) => {
    const result = [...a];
    for (const [aStart, aEnd, bStart, bEnd] of align(a, b).reverse())
      result.splice(aStart, aEnd - aStart, ...b.slice(bStart, bEnd));
    expect(result).toEqual(b);
  });
  fc.assert(holds, { seed: 1, numRuns: 200 });
});
