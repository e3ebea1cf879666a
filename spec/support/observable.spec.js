import { createHistory, draft, produce } from 'truecopy';
import { createHistory as createLiteHistory } from 'truecopy/lite';

describe.each([
  ['an in-place history', () => createHistory({ n: 0 })],
  ['an immutable history', () => createHistory({ n: 0 }, { immutable: true })],
  ['a lite history', () => createLiteHistory({ n: 0 }, { produce })],
])('a listener of %s', (_, open) => {
  let history, heard;
  const edit = (label) => history.update((state) => void state.n++, { label });
  const listen = () => history.subscribe(({ step }) => heard.push(step.label));
  function onNextEvent(act) {
    // It stays subscribed, since no event is queued while nobody listens.
    history.subscribe(jest.fn().mockImplementationOnce(act));
  }

  beforeEach(() => {
    history = open();
    heard = [];
  });

  test('hears nothing of an edit from before it subscribed', () => {
    edit('before');
    listen();
    edit('after');
    expect(heard).toEqual(['after']);
  });

  test('that another listener subscribes does not hear the event that is being told', () => {
    onNextEvent(listen);
    edit('before');
    edit('after');
    expect(heard).toEqual(['after']);
  });

  test('that another listener subscribes between two edits hears only the second', () => {
    onNextEvent(() => {
      edit('before');
      listen();
      edit('after');
    });
    edit('first');
    expect(heard).toEqual(['after']);
  });

  test('that subscribes during an update hears of that update, which ends later', () => {
    history.update((state) => void (state.n++, listen()), { label: 'during' });
    expect(heard).toEqual(['during']);
  });
});

test('a listener that subscribes during a remote update does not hear of the pending edits that it committed first', () => {
  const history = createHistory({ mine: 0, theirs: 0 });
  const [early, late] = [[], []];
  const noteIn = (paths) => (event) => paths.push(...event.changes().map(({ path }) => path));
  history.subscribe(noteIn(early));
  history.state.mine++;
  history.update(
    (state) => {
      history.subscribe(noteIn(late));
      state.theirs++;
    },
    { undoable: false },
  );
  expect(early).toEqual([['mine'], ['theirs']]);
  expect(late).toEqual([['theirs']]);
});

test('a listener of a draft that another listener subscribes hears only of what comes later', () => {
  const form = draft({ n: 0 });
  const heard = [];
  const first = jest.fn().mockImplementationOnce(() => {
    form.commit();
    form.subscribe(({ type }) => heard.push(type));
  });
  form.subscribe(first);
  form.update((value) => void value.n++);
  form.value.n++;
  form.reset();
  expect(heard).toEqual(['reset']);
});
