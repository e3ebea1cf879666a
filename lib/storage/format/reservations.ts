import { TruecopyError } from '../../support/errors.js';

const MOST = 2 ** 36;
/** Each buffer also takes one of the process's few thousand memory mappings. */
const LEAST = 2 ** 22;

/** A resizable buffer reserves addresses for its largest size, and a process that runs out of them dies. */
export class Reservations {
  #total = 0;

  /** Takes the base of any object, and the first value of its seed. */
  add(base: string, maxByteLength: unknown): void {
    if (base !== 'ArrayBuffer' || maxByteLength === undefined) return;
    this.#total += Math.max(Number(maxByteLength) || 0, LEAST);
    if (this.#total > MOST) {
      throw new TruecopyError(
        'LIMIT',
        'The resizable buffers of the document reserve more than 64 GiB, at 4 MiB or more each. Lower their maxByteLength, or use fixed buffers.',
      );
    }
  }
}
