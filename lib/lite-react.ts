export { useHistory, type UseLiteHistoryResult } from './bindings/react/use-lite-history.js';
