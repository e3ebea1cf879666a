/** @jest-environment jsdom */
// `reset(row)` looks as if it reset one row. Taken for an event, it would drop every edit.
import { act, createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { draft, snapshot } from 'truecopy';
import { useDraft } from 'truecopy/react';
import { failure } from '../fixtures/failure.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

const rename = (value) => void (value.rows[0].text = 'b');

// Each gives a form with one edit, and a function for its present value.
const FORMS = Object.entries({
  'a draft'(source) {
    const { value, update, isDirty, reset } = draft(source);
    update(rename);
    return { value: () => value, isDirty, reset };
  },
  'a snapshot'(source) {
    const { isDirty, restore } = snapshot(source);
    rename(source);
    return { value: () => source, isDirty, reset: restore };
  },
  "React's useDraft"(source) {
    let form;
    const root = createRoot(document.createElement('div'));
    act(() => root.render(createElement(() => void (form = useDraft(source)))));
    act(() => form.update(rename));
    return { value: () => form.value, isDirty: form.isDirty, reset: (place) => act(() => form.reset(place)) };
  },
});

describe.each(FORMS)('in %s', (_, open) => {
  let form;
  beforeEach(() => void (form = open({ rows: [{ text: 'a' }] })));

  test('a reset with a row is refused, and the edits stay', () => {
    expect(failure(() => form.reset(form.value().rows[0])).code).toBe('BAD_OPTION');
    expect(form.value().rows[0].text).toBe('b');
  });

  test('isDirty with a row is refused, with an example of a place', () => {
    const error = failure(() => form.isDirty(form.value().rows[0]));
    expect(error.code).toBe('BAD_OPTION');
    expect(error.message).toContain("['rows', 2]");
  });

  test.each([
    ['a click', () => new MouseEvent('click')],
    ['an event that is a plain object', () => ({ type: 'press', target: {} })],
  ])('%s as the argument is ignored', (_, event) => {
    expect(form.isDirty(event())).toBe(true);
    form.reset(event());
    expect(form.value().rows[0].text).toBe('a');
  });
});
