import { runNode } from '../fixtures/child.js';

describe.each(['in-place', 'immutable'])('an %s history', (kind) => {
  test.each([
    ['with a key', ['id']],
    ['without a key', []],
  ])('lets go of the old states that remote changes brought, and still undoes its step (%s)', (_, key) => {
    const printed = runNode(['--expose-gc', 'spec/history/children/held.js', kind, ...key]);
    const { early, late, titleAfterUndo } = JSON.parse(printed);
    // 400 polls lie between the two counts, so a leak of one object for each poll is far above this margin.
    expect(late).toBeLessThan(early + 40);
    expect(titleAfterUndo).toBe('');
  });
});
