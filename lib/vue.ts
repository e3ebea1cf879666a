export { useDraft, type UseDraftReturn } from './bindings/vue/use-draft.js';
export { useHistory, type UseHistoryOptions, type UseHistoryReturn } from './bindings/vue/use-history.js';
// A project that emits declarations must be able to name the types of the members.
export type { Update } from './support/writable.js';
export type { Place } from './settings/place-names.js';
