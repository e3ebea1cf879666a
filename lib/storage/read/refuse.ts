import { Refusal, type ErrorCode } from '../../support/errors.js';

/** Refuses a stored object. The reader adds its place. */
export function refuse(code: ErrorCode, name: string, why: string): never {
  throw new Refusal(undefined, name, why, code);
}
