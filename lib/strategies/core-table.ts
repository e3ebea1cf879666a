import { arrayBufferStrategy, VIEWS, viewStrategy } from './binary.js';
import { mapStrategy, setStrategy } from './collections.js';
import { tableOf } from './copier.js';
import { ERRORS, errorStrategy } from './errors.js';
import { arrayStrategy, objectStrategy } from './plain.js';
import type { Family } from './strategy.js';
import { boxStrategy, dateStrategy, regExpStrategy } from './values.js';
import { pairsStrategy, urlStrategy } from './web.js';

/** The strategies for JavaScript's own classes, and for URLs. */
export const CORE_TABLE: Family = {
  Object: objectStrategy,
  Array: arrayStrategy,
  Map: mapStrategy,
  Set: setStrategy,
  Date: dateStrategy,
  RegExp: regExpStrategy,
  URL: urlStrategy,
  URLSearchParams: pairsStrategy,
  ArrayBuffer: arrayBufferStrategy,
  DataView: viewStrategy,
  ...tableOf(VIEWS, 'Array', viewStrategy),
  ...tableOf(ERRORS, 'Error', errorStrategy),
  ...Object.fromEntries([Boolean, Number, String, BigInt, Symbol].map((type) => [type.name, boxStrategy(type)])),
};
