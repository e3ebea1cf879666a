import { formatPath, type Path } from './paths.js';

/**
 * The kinds of failure.
 * @example
 * const code: ErrorCode = 'UNCOPYABLE';
 */
export type ErrorCode =
  'BAD_OPTION' | 'UNCOPYABLE' | 'READ_ONLY' | 'CONFLICT' | 'UNKNOWN_TYPE' | 'CORRUPT' | 'VERSION' | 'LIMIT';

/**
 * The one error that truecopy throws. Its message names the cause, the place and the way out.
 * @example
 * try {
 *   deepCopy({ run() {} }, { onUncopyable: 'throw' });
 * } catch (error) {
 *   if (error instanceof TruecopyError) console.log(error.code, error.path); // UNCOPYABLE ['run']
 * }
 */
export class TruecopyError extends Error {
  override name = 'TruecopyError';
  declare readonly code: ErrorCode;
  declare readonly path?: Path;
  /** From a stream: where the document that failed begins. All bytes before it are whole documents. */
  declare readonly offset?: number;

  constructor(code: ErrorCode, message: string, path?: Path, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    if (path) this.path = path;
  }

  // A program that mixes import and require holds two of this class.
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === TruecopyError
      ? (value as Error | undefined)?.name === 'TruecopyError'
      : super[Symbol.hasInstance](value);
  }
}

export function badOption(message: string): never {
  throw new TruecopyError('BAD_OPTION', message);
}

/**
 * A failure whose place is not known yet. Fast walks keep no path, so they throw this,
 * and the operation works out the path afterwards. It never reaches a caller.
 */
export class Refusal {
  declare readonly subject: unknown;
  declare readonly what: string;
  declare readonly why: string;
  declare readonly code: ErrorCode;
  /** Keys below the subject. */
  declare readonly below: Path;

  constructor(subject: unknown, what: string, why: string, code: ErrorCode = 'UNCOPYABLE', below: Path = []) {
    Object.assign(this, { subject, what, why, code, below });
  }

  at(verb: string, path: Path): TruecopyError {
    const place = [...path, ...this.below];
    return new TruecopyError(this.code, `Cannot ${verb} ${this.what} at ${formatPath(place)}: ${this.why}.`, place);
  }
}
