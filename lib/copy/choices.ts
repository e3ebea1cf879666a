// Turns the options `omit`, `share` and `replace` into the engine's hooks.
import { entryOf, isObject } from '../support/objects.js';
import type { Path } from '../support/paths.js';
import { identityOf } from '../interop/marks.js';
import { isImmutable, type TypeLookup } from '../strategies/lookup.js';
import { isEntryKey, isPlace, keyAt, OMITTED, open, type Contents, type OpenOptions } from '../graph/contents.js';
import { keyPickedEverywhere, pickByPatterns, type Picker, type Picks } from '../graph/patterns.js';
import type { EngineOptions } from './engine.js';
import { Verbatim } from './frames.js';

export interface Choices {
  omit?: Picker;
  share?: Picker;
  replace?(value: unknown, path: Path): unknown;
}

export function hooksFor(root: unknown, types: TypeLookup, choices: Choices, options: OpenOptions): EngineOptions {
  const { omit, share, replace } = choices;
  const copies = new Map<object, unknown>();
  // Patterns are matched ahead of the copy. Keeping what they opened means that each getter runs once.
  const opened = new Map<object, Contents>();
  const peek = (object: object): Contents | undefined => {
    const type = types.of(object);
    const isKeptWhole = isImmutable(type) || (type.opaque && type.opaque !== 'platform');
    return isKeptWhole ? undefined : entryOf(opened, identityOf(object), () => open(object, type, options));
  };
  const patterns = Array.isArray(omit) ? omit : [];
  const keys = patterns.flatMap((pattern) => keyPickedEverywhere(pattern) ?? []);
  const [omitted, shared] = [patterns.filter((pattern) => !keyPickedEverywhere(pattern)), share].map(
    (picker): Picks | undefined =>
      Array.isArray(picker) && picker.length ? pickByPatterns(root, picker, peek) : undefined,
  );
  const isOmitted = (source: object, contents: Contents, index: number): boolean | undefined =>
    keys.includes(keyAt(contents, index) as string) || omitted?.get(identityOf(source))?.has(index);
  shared?.forEach((indexes, object) => {
    for (const index of indexes) {
      const contents = opened.get(identityOf(object))!;
      const value = contents.values[index];
      if (isObject(value) && value !== root && !isOmitted(object, contents, index))
        copies.set(identityOf(value), value);
    }
  });

  function decide(source: object, contents: Contents, index: number, path: Path): unknown {
    const value = contents.values[index];
    if (typeof omit === 'function' ? omit(value, path) : isOmitted(source, contents, index)) return OMITTED;
    if (typeof share === 'function' ? share(value, path) : shared?.get(identityOf(source))?.has(index)) {
      return new Verbatim(isObject(value) ? entryOf(copies, identityOf(value), () => value) : value);
    }
    const replacement = replace ? replace(value, path) : value;
    return Object.is(replacement, value) ? value : new Verbatim(replacement);
  }

  return {
    omissions: { keys, opened },
    copies,
    contentsOf: (source) => opened.get(identityOf(source)),
    choose(source, contents, path) {
      const { values } = contents;
      values.forEach((_, index) => {
        if (!isPlace(contents, index)) return;
        path.push(keyAt(contents, index));
        values[index] = decide(source, contents, index, path);
        path.pop();
        if (values[index] === OMITTED && isEntryKey(contents, index - 1)) values[index - 1] = OMITTED;
      });
    },
  };
}
