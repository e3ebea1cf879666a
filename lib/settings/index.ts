export { snapshot, type Snapshot } from './snapshot.js';
export { draft, type Draft, type DraftOptions } from './draft.js';
export type { FormOptions, FormStatus } from './form.js';
export type { Place } from './place-names.js';
export type { ChangedValues } from './changed-values.js';
