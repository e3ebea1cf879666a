export { useDraft, type UseDraftResult } from './bindings/react/use-draft.js';
export { useHistory, type UseHistoryResult } from './bindings/react/use-history.js';
