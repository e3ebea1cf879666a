// Turns the options `omit`, `share` and `replace` into the engine's hooks.
import { entryOf, isObject } from '../support/objects.js';
import type { Path } from '../support/paths.js';
import type { Type, TypeLookup } from '../strategies/lookup.js';
import { isEntryKey, isPlace, keyAt, OMITTED, open, type Contents, type OpenOptions } from '../graph/contents.js';
import { pickByPatterns, type Picker, type Picks } from '../graph/patterns.js';
import { Verbatim, type EngineOptions } from './engine.js';

export interface Choices extends OpenOptions {
  omit?: Picker;
  share?: Picker;
  replace?(value: unknown, path: Path): unknown;
}

export function hooksFor(root: unknown, types: TypeLookup, choices: Choices): EngineOptions {
  const { omit, share, replace } = choices;
  const copies = new Map<object, unknown>();
  // Patterns are matched ahead of the copy. Keeping what they opened means that each getter runs once.
  const opened = new Map<object, Contents>();
  const peek = (object: object): Contents | undefined => {
    const type = types.of(object);
    return type.opaque ? undefined : entryOf(opened, object, () => open(object, type, choices));
  };
  const [omitted, shared] = [omit, share].map((picker): Picks | undefined =>
    Array.isArray(picker) ? pickByPatterns(root, picker, peek) : undefined,
  );
  shared?.forEach((indexes, object) => {
    for (const index of indexes) {
      const value = opened.get(object)!.values[index];
      if (isObject(value) && value !== root && !omitted?.get(object)?.has(index)) copies.set(value, value);
    }
  });

  function decide(source: object, index: number, value: unknown, path: Path): unknown {
    if (typeof omit === 'function' ? omit(value, path) : omitted?.get(source)?.has(index)) return OMITTED;
    if (typeof share === 'function' ? share(value, path) : shared?.get(source)?.has(index)) {
      return new Verbatim(isObject(value) ? entryOf(copies, value, () => value) : value);
    }
    const replacement = replace ? replace(value, path) : value;
    return Object.is(replacement, value) ? value : new Verbatim(replacement);
  }

  return {
    copies,
    contentsOf: (source: object, type: Type) => opened.get(source) ?? open(source, type, choices),
    choose(source, contents, path) {
      const { values } = contents;
      values.forEach((value, index) => {
        if (!isPlace(contents, index)) return;
        path.push(keyAt(contents, index));
        values[index] = decide(source, index, value, path);
        path.pop();
        if (values[index] === OMITTED && isEntryKey(contents, index - 1)) values[index - 1] = OMITTED;
      });
    },
  };
}
