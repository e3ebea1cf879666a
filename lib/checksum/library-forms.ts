// Checksums never change, and the first release hashed signals, subjects and Immutable.js collections by their fields.
// Those depend on what has happened to an instance, so the fields are taken from a new one with the same content.
import { hasOwn, isObject, lastOf } from '../support/objects.js';
import { hasImmutableMark } from '../interop/classes.js';
import type { Type } from '../strategies/lookup.js';
import { open, type Contents } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';

export class HashInspector extends Inspector {
  override visible(object: object): Contents {
    const type = this.types.of(object);
    const fresh = type.ordinary && !this.#hidesPartOf(object) && freshInstance(object, type);
    return fresh ? open(fresh, type.ordinary!) : super.visible(object);
  }

  /** The members of a collection are the places of its hidden state. */
  #hidesPartOf(object: object): boolean {
    return this.hidesPlaces && !!(this.hiddenIn(object) ?? this.hiddenIn(lastOf(this.whole(object).values) as object));
  }
}

function freshInstance(object: object, { owner, prototype, baseName, strategy }: Type): object | undefined {
  if (baseName === 'Store') {
    const isLibraryClass = ['peek', 'getValue', 'asObservable'].some((method) => hasOwn(prototype!, method));
    return isLibraryClass && ('brand' in object || 'lift' in object)
      ? new owner!(strategy.read!(object)[1])
      : undefined;
  }
  if (!hasImmutableMark(object, 'ITERABLE')) return undefined;
  const members = [...(object as Iterable<unknown>)];
  const isKeyed = hasImmutableMark(object, 'KEYED');
  if (!isKeyed && hasImmutableMark(object, 'INDEXED')) return new owner!(members);
  const keyOf = (member: unknown): unknown => (isKeyed ? (member as unknown[])[0] : member);
  // The place of an object in the tree goes by its identity.
  return members.every((member) => !isObject(keyOf(member))) ? new owner!(members) : undefined;
}
