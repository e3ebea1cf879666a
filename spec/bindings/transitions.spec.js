/** @jest-environment jsdom */
import { act, createElement as h, startTransition, Suspense, use, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { useDraft, useHistory } from '../../lib/react.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

const FIRST = { tab: 'home' };
const openSlowTab = (next) => void (next.tab = 'slow');

/** Mounts a hook that gives a state and a function, and calls that in a transition. The slow tab suspends until `load`. */
async function openInTransition(useTabs) {
  let resolve, open;
  const loading = new Promise((done) => (resolve = done));
  const Tab = ({ tab }) => (tab === 'slow' ? use(loading) : tab);
  function Tabs() {
    const [{ tab }, openTab] = useTabs();
    open = openTab;
    return h(Suspense, { fallback: 'waiting' }, h(Tab, { tab }));
  }
  const element = document.createElement('div');
  await act(async () => createRoot(element).render(h(Tabs)));
  await act(async () => startTransition(() => void open()));
  return { element, load: () => act(async () => resolve('loaded')) };
}

test.each(
  Object.entries({
    useHistory() {
      const { state, update } = useHistory(FIRST);
      return [state, () => update(openSlowTab)];
    },
    useDraft() {
      const { value, update } = useDraft(FIRST);
      return [value, () => update(openSlowTab)];
    },
  }),
)('an update of %s that suspends shows its fallback, even in a transition', async (_, useTabs) => {
  const { element, load } = await openInTransition(useTabs);
  expect(element.textContent).toBe('waiting');
  await load();
  expect(element.textContent).toBe('loaded');
});

test("React's own state keeps the old content during the same transition", async () => {
  const { element, load } = await openInTransition(function useTabs() {
    const [state, setState] = useState(FIRST);
    return [state, () => setState({ tab: 'slow' })];
  });
  expect(element.textContent).toBe('home');
  await load();
  expect(element.textContent).toBe('loaded');
});
