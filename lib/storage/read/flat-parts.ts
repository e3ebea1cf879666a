// Reads the parts of a document that hold no object: primitives, counts, and the type and keys of a shape.
import { STATE } from '../../graph/contents.js';
import * as Code from '../format/codes.js';
import { malformed, MAX_ITEMS, type StoredType } from '../format/codes.js';
import type { TokenReader } from './token-reader.js';

/** Up to this many keys, comparing each pair is quicker than a Set. */
const FEW_KEYS = 16;

/** The primitive that starts with `code`. */
export function readPrimitive(tokens: TokenReader, code: number, isParsed: boolean): unknown {
  switch (code) {
    case Code.INTEGER:
      return tokens.count();
    case Code.UNDEFINED:
      return undefined;
    case Code.NEGATIVE_ZERO:
      return -0;
    case Code.BIGINT: {
      const digits = readString(tokens, tokens.next());
      if (!/^-?[\da-f]+$/.test(digits)) malformed('a BigInt has no digits');
      return digits[0] === '-' ? -BigInt(`0x${digits.slice(1)}`) : BigInt(`0x${digits}`);
    }
    case Code.SYMBOL:
      return readSymbol(tokens);
    default:
      return readString(tokens, code, isParsed);
  }
}

function readSymbol(tokens: TokenReader): symbol {
  return Symbol.for(readString(tokens, tokens.next()));
}

function readString(tokens: TokenReader, code: unknown, isParsed = true): string {
  if (code === Code.SAME_STRING) return tokens.sameString(isParsed);
  if (code === Code.STRING) return tokens.newString(tokens.count());
  if (code === Code.UTF16_STRING) return tokens.utf16String();
  const length = Number.isInteger(code) ? (code as number) - Code.SHORT_STRING : -1;
  return length >= 0 && length < Code.SHORT_STRINGS ? tokens.newString(length) : malformed('a string is missing');
}

export function readItemCount(tokens: TokenReader): number {
  const count = tokens.count();
  return count > tokens.tokensLeftAtMost || count > MAX_ITEMS
    ? malformed('it claims more values than it holds')
    : count;
}

/** Undefined for a plain object. */
export function readStoredType(tokens: TokenReader): StoredType | undefined {
  const first = tokens.next();
  if (first === null) return undefined;
  const base = readString(tokens, first);
  const second = tokens.next();
  const name = second === null || second === false ? second : readString(tokens, second);
  const [version, built] = [tokens.next(), tokens.next()];
  // Only these two are known for what they are without a prototype.
  const isKnowable = name !== false || base === 'Object' || base === 'Array';
  if (!isKnowable || typeof version !== 'number' || !(version >= 0) || typeof built !== 'boolean')
    malformed('a type is malformed');
  return { base, name, version, built };
}

export function readKeys(tokens: TokenReader, stored: StoredType | undefined): PropertyKey[] {
  const keys: PropertyKey[] = [];
  for (let left = readItemCount(tokens); left--;) {
    const code = tokens.next();
    keys.push(code === Code.SYMBOL ? readSymbol(tokens) : readString(tokens, code));
  }
  const stateAt = keys.indexOf(STATE);
  if (stateAt >= 0 && stateAt < keys.length - 1) malformed('hidden state is not the last key');
  if (stored ? stored.built && keys.length : stateAt >= 0) malformed('a shape has keys that it cannot have');
  if (hasRepeats(keys)) malformed('a shape has a key twice');
  return keys;
}

function hasRepeats(keys: PropertyKey[]): boolean {
  if (keys.length > FEW_KEYS) return new Set(keys).size < keys.length;
  return keys.some((key, index) => keys.indexOf(key) < index);
}
