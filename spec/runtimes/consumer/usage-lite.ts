// Compiled, never run: both lite entries, as a user would write them.
import { createHistory, deepCopy, deepEqual, type LiteHistory, type LiteHistoryOptions } from 'truecopy/lite';
import { useHistory } from 'truecopy/lite/react';

const doc = { title: '' };
const options: LiteHistoryOptions = { maxSteps: 5, groupMs: 0 };
const history: LiteHistory<typeof doc> = createHistory(doc, options);

export const copies: (typeof doc)[] = [deepCopy(doc), ...[doc].map(deepCopy)];
export const flags: boolean[] = [deepEqual(doc, 1), history.set(doc, { label: 'Rename' }), history.begin().commit()];
export const title: string = useHistory(() => doc, options).state.title;

// @ts-expect-error: a copy has the type of its source
export const wrong: string = deepCopy(doc);
// @ts-expect-error: lite has no options
deepCopy(doc, { omit: 'title' });
// @ts-expect-error: nor for comparing
deepEqual(doc, doc, { ordered: true });
// @ts-expect-error: that is an option of the full history
createHistory(doc, { maxBytes: 1 });
// @ts-expect-error: lite has no remote changes
history.set(doc, { undoable: false });
// @ts-expect-error: lite has no export
history.export();
// @ts-expect-error: the state keeps its type
useHistory(doc).set(1);
