// In a JSON Patch, '-' means the end of a list. In a change it would make a property.
import { applyChanges } from 'truecopy';
import { failure } from '../fixtures/failure.js';

const addAtDash = { op: 'add', path: ['tags', '-'], after: 'b' };

test("a change that adds at '-' of an array is a conflict, and nothing is written", () => {
  const post = { title: 'a', tags: ['a'] };
  const rename = { op: 'replace', path: ['title'], before: 'a', after: 'b' };
  expect(failure(() => applyChanges(post, [rename, addAtDash])).code).toBe('CONFLICT');
  expect(post.title).toBe('a');
  expect(Object.keys(post.tags)).toEqual(['0']);
});

test("an object takes the key '-' like any other", () => {
  expect(applyChanges({ tags: {} }, [addAtDash])).toEqual({ tags: { '-': 'b' } });
});
