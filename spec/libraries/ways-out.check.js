// Follows the advice of audit for real libraries.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CalendarDate } from '@internationalized/date';
import { Store } from '@tanstack/store';
import { NodeType } from 'prosemirror-model';
import { columns } from './columns.js';
import { subjects } from './subjects.js';
import { audit, defineType } from './truecopy.js';

function assertCured(name, definition, trials = Object.keys(columns)) {
  const options = { types: [definition] };
  assert.deepEqual(audit(subjects[name].make(0), options), []);
  for (const trial of trials) columns[trial](subjects[name], options);
}

test('a ProseMirror document copies once its node types are shared', () => {
  const [{ path, message }] = audit(subjects['ProseMirror document'].make(0));
  assert.deepEqual(path, ['type']);
  assert.match(message, /defineType\(NodeType, \{ immutable: true \}\)/);
  assertCured('ProseMirror document', defineType(NodeType, { immutable: true }), ['copy', 'compare', 'undo']);
});

test('a store of an unknown library works through a spec', () => {
  const spec = {
    create: () => new Store(),
    read: (store) => ({ state: store.state }),
    write: (store, { state }) => store.setState(() => state),
  };
  assertCured('TanStack Store', defineType(Store, { ...spec, transient: Object.keys(new Store()) }));
});

test('a value with #private state works through read and build', () => {
  const spec = { read: ({ year, month, day }) => [year, month, day], build: (parts) => new CalendarDate(...parts) };
  assertCured('@internationalized/date', defineType(CalendarDate, spec));
});
