// Gives a prototype its type: its kind, with the specs of its class and of its bases. A class is examined once,
// since reading its source is slow, and derived again only when its spec has changed.
import { badOption } from '../support/errors.js';
import { entryOf, hasOwn, sameList, type Fields } from '../support/objects.js';
import { builtInStrategy } from './built-ins.js';
import { examine, type PrototypeFacts } from './hosts.js';
import { subclassKind } from './kind.js';
import { nodeBufferStrategy, PLATFORM_DATA, platformDataStrategy } from './platform.js';
import { hasPrivateState, isNative } from './sources.js';
import { checkSpec, ownSpec, typeSpec, type AnySpec, type Definitions } from './spec.js';
import type { Constructor } from './strategy.js';
import { BARE, builtInType, NO_SPEC, withTraits, type Type } from './type.js';

interface Derivation {
  facts: PrototypeFacts;
  /** The latest type, with all that it was derived from. */
  type?: Type;
  inputs: unknown[];
  /** Whether neither a spec of its own nor `types` had a say in that type. */
  isUndescribed?: boolean;
}

const derivations = /* @__PURE__ */ new WeakMap<object, Derivation>();

export function typeOfPrototype(prototype: object | null, definitions: Definitions): Type {
  if (!prototype) return BARE;
  const known = derivations.get(prototype) ?? firstDerivation(prototype);
  const mayBeAsBefore =
    known.isUndescribed && !definitions.size && !(known.facts.owner as Fields | undefined)?.[typeSpec];
  // No program renames a built-in, or gives it another base.
  if (mayBeAsBefore && known.type!.prototype === undefined && known.type!.spec === NO_SPEC) return known.type!;
  const parent = typeOfPrototype(Object.getPrototypeOf(prototype), definitions);
  if (mayBeAsBefore && known.inputs[0] === parent && known.inputs[1] === known.facts.owner?.name) return known.type!;

  const definition = definitions.get(prototype);
  const owner = known.facts.owner ?? (definition?.type as Constructor | undefined);
  const spec = definition?.spec ?? ownSpec(owner);
  const inputs = [parent, owner?.name, owner, definition?.name, !spec, ...Object.entries(spec ?? {}).flat(2)];
  known.isUndescribed = !spec && !definition;
  if (sameList(known.inputs, inputs)) return known.type!;

  let type = derive(parent, prototype, { ...known.facts, owner });
  if (spec) type = withSpec(type, spec);
  const name = type.prototype && type.name !== 'Buffer' && definition?.name;
  known.inputs = inputs;
  return (known.type = withTraits(type, name ? { name, isNamed: true } : {}));
}

function firstDerivation(prototype: object): Derivation {
  const facts = examine(prototype);
  // What Intl.Segmenter gives has neither a class nor a tag.
  if (!facts.owner && isNative((prototype as Fields).containing)) facts.platformName = 'Segments';
  if (isFakeDate(prototype, facts)) facts.platformName = 'Date';
  facts.hasPrivate = !!facts.owner && !facts.platformName && hasPrivateState(facts.owner, prototype);
  return entryOf(derivations, prototype, () => ({ facts, inputs: [] }));
}

/** Fake timers put a subclass in the place of Date. Its instances outlive them: sinon's are marked, and vitest's named. */
function isFakeDate(prototype: object, { owner }: PrototypeFacts): boolean {
  const isMock = !!owner && hasOwn(owner, 'now') && (hasOwn(owner, 'isFake') || owner.name === 'MockDate');
  return prototype === Date.prototype || isMock;
}

function derive(parent: Type, prototype: object, facts: PrototypeFacts): Type {
  const { owner, platformName = '' } = facts;
  // Bun gives Buffer the tag of Uint8Array.
  const isBuffer = parent.baseName === 'Uint8Array' && owner && hasOwn(owner, 'isBuffer');
  const strategy = !isBuffer && builtInStrategy(platformName);
  if (strategy) {
    const builtIn = builtInType(platformName, strategy, owner);
    // What a spec says of Error holds for TypeError too.
    const { spec, transient, revivers } = parent.strategy.layout === 'fields' ? parent : builtIn;
    return { ...builtIn, spec, transient, revivers };
  }
  const type = { ...subclassKind(parent, prototype, facts), isNamed: false };
  if (isBuffer)
    return { ...type, name: 'Buffer', baseName: 'Buffer', strategy: nodeBufferStrategy, opaque: parent.opaque };
  if (!type.opaque || !PLATFORM_DATA.test(platformName)) return type;
  return { ...type, opaque: 'platform', strategy: platformDataStrategy(platformName) };
}

function withSpec(type: Type, own: AnySpec): Type {
  checkSpec(own, type.name);
  const spec = { ...type.spec, ...own };
  if (!own.build && (own.create || own.write)) spec.build = undefined;
  const { read, build, create, write } = spec;
  const isComplete = build ? read && !own.create && !own.write : !read === !write && (create || !read);
  if (!isComplete || (create && !build && (type.strategy.seed || type.strategy.bytes))) {
    badOption(
      `The spec of ${type.name} needs read with build, or read with create and write. Binary, boxed and RegExp classes take build.`,
    );
  }
  if (type.prototype === undefined && /^(Object|Array)$/.test(type.name))
    badOption(`${type.name} takes no spec. Describe a subclass.`);
  return {
    ...type,
    spec,
    name: own.name ?? type.name,
    isNamed: !!own.name,
    transient: [...type.transient, ...(own.transient ?? []).map((key) => (typeof key === 'number' ? `${key}` : key))],
    revivers: own.revive ? [...type.revivers, own] : type.revivers,
    opaque: own.read || own.create ? undefined : type.opaque,
  };
}
