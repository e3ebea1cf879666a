// Finds kinds with nothing plugged in, and refuses the objects that only the full entry can read.
import { Refusal } from '../support/errors.js';
import type { Fields } from '../support/objects.js';
import { examine } from '../strategies/hosts.js';
import { builtInKind, disguiseOf, subclassKind, type Kind } from '../strategies/kind.js';
import { hasPrivateMembers } from '../strategies/sources.js';
import { typeSpec } from '../strategies/spec.js';

/** The platform's classes that hold data, and would else be taken for handles. */
const PLATFORM_DATA = /^(Blob|File|FileList|ImageData|Headers|FormData|DOM(Exception|Matrix|Point|Rect|Quad).*)$/;

/** `traitsOf` gives what the operation needs of a built-in or a disguise, by its name. Without any, that is a handle. */
export function liteLookup<Traits>(traitsOf: (name: string) => Traits | undefined): (value: object) => Kind & Traits {
  type Found = Kind & Traits;
  const kinds = new WeakMap<object, Found>();
  const builtIn = (name: string, owner?: Kind['owner']): Found | undefined => {
    const traits = traitsOf(name);
    return traits && { ...builtInKind(name, owner), ...traits };
  };
  const bare: Found = { ...builtIn('Object')!, name: '', prototype: null };

  function kindOf(prototype: object | null): Found {
    return prototype ? (kinds.get(prototype) ?? derive(prototype)) : bare;
  }

  function derive(prototype: object): Found {
    const facts = examine(prototype);
    const { owner, platformName = '' } = facts;
    facts.hasPrivate =
      owner &&
      ('isBuffer' in owner ||
        typeSpec in owner ||
        (platformName ? PLATFORM_DATA.test(platformName) : hasPrivateMembers(owner)));
    const kind =
      (!facts.hasPrivate && builtIn(platformName, owner)) ||
      subclassKind(kindOf(Object.getPrototypeOf(prototype)), prototype, facts);
    kinds.set(prototype, kind);
    return kind;
  }

  return (value) => {
    const kind = kindOf(Object.getPrototypeOf(value));
    const { name, baseName, owner } = kind;
    // A program's own class may have been given a spec since the last call.
    if (
      kind.opaque === 'private' ||
      (kind.prototype && (owner as Fields | undefined)?.[typeSpec]) ||
      Array.isArray(value) !== (baseName === 'Array')
    )
      throw new Refusal(
        value,
        name,
        'truecopy/lite has no #private state, typeSpec or host data. Import from "truecopy"',
      );
    const disguise = baseName === 'Object' && !(kind.prototype && name) && disguiseOf(value as Fields);
    return disguise ? (builtIn(disguise) ?? { ...kind, opaque: 'handle' }) : kind;
  };
}
