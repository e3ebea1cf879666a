export { useDraft, type UseDraftResult } from './bindings/react/use-draft.js';
export { useHistory, type UseHistoryResult } from './bindings/react/use-history.js';
// A project that emits declarations must be able to name the types of the members.
export type { Update } from './support/writable.js';
export type { Place } from './settings/place-names.js';
