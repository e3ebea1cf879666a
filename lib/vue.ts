export { useDraft, type UseDraftReturn } from './bindings/vue/use-draft.js';
export { useHistory, type UseHistoryOptions, type UseHistoryReturn } from './bindings/vue/use-history.js';
