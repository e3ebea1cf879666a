import { arrayBufferCopier, VIEWS, viewCopier } from './binary.js';
import { mapCopier, setCopier } from './collections.js';
import { tableOf, type Copier } from './copier.js';
import { errorCopier, ERRORS } from './errors.js';
import { argumentsCopier, arrayCopier, objectCopier } from './plain.js';
import { boxCopier, BOXES, dateCopier, regExpCopier } from './values.js';
import { urlCopier } from './web.js';

/** By the name of their class: those of JavaScript's own classes, and of URLs. */
export const COPIERS: Record<string, Copier | undefined> = {
  Object: objectCopier,
  Array: arrayCopier,
  Arguments: argumentsCopier,
  Map: mapCopier,
  Set: setCopier,
  Date: dateCopier,
  RegExp: regExpCopier,
  URL: urlCopier,
  URLSearchParams: urlCopier,
  ArrayBuffer: arrayBufferCopier,
  DataView: viewCopier,
  ...tableOf(VIEWS, 'Array', viewCopier),
  ...tableOf(ERRORS, 'Error', errorCopier),
  ...tableOf(BOXES, '', boxCopier),
};
