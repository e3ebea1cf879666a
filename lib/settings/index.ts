export { snapshot, type Snapshot } from './snapshot.js';
export { draft, type Draft } from './draft.js';
