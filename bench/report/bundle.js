import { table } from '../../scripts/doc-sections.js';
import { size } from './tables.js';

export function report([{ figures }]) {
  const row = ([subject, { bytes }]) => [subject, size(bytes)];
  return table(['import', 'minified and gzipped'], Object.entries(figures).map(row));
}
