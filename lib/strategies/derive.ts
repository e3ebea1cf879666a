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
import { BARE, builtInType, withTraits, type Type } from './type.js';

interface Derivation {
  facts: PrototypeFacts;
  /** The latest type, with all that it was derived from. */
  type?: Type;
  inputs: unknown[];
  /** Set where no spec and no `types` had a say in that type: the class and its bases, which may yet gain a spec. */
  owners?: Constructor[];
}

const derivations = /* @__PURE__ */ new WeakMap<object, Derivation>();

export function typeOfPrototype(prototype: object | null, definitions: Definitions): Type {
  if (!prototype) return BARE;
  const known = derivations.get(prototype) ?? firstDerivation(prototype);
  if (known.owners && !definitions.size && !known.owners.some(hasSpec)) return known.type!;

  const parentPrototype = Object.getPrototypeOf(prototype);
  const parent = typeOfPrototype(parentPrototype, definitions);
  const definition = definitions.get(prototype);
  const owner = known.facts.owner ?? (definition?.type as Constructor | undefined);
  const spec = definition?.spec ?? ownSpec(owner);
  const inputs = [parent, owner, owner?.name, definition?.name, !spec, ...Object.entries(spec ?? {}).flat()];
  if (sameList(known.inputs, inputs)) return known.type!;

  let type = derive(parent, prototype, { ...known.facts, owner });
  if (spec) type = withSpec(type, spec);
  const name = type.prototype && type.name !== 'Buffer' && definition?.name;
  const bases = parentPrototype ? derivations.get(parentPrototype)!.owners : [];
  // Object takes no spec.
  known.owners = spec || definition ? undefined : bases?.concat((parentPrototype && owner) || []);
  known.inputs = inputs;
  return (known.type = withTraits(type, name ? { name, isNamed: true } : {}));
}

function hasSpec(owner: Constructor): boolean {
  return !!(owner as object as Fields)[typeSpec];
}

function firstDerivation(prototype: object): Derivation {
  const facts = examine(prototype);
  // What Intl.Segmenter gives has neither a class nor a tag.
  if (!facts.owner && isNative((prototype as Fields).containing)) facts.platformName = 'Segments';
  facts.hasPrivate = !!facts.owner && !facts.platformName && hasPrivateState(facts.owner, prototype);
  return entryOf(derivations, prototype, () => ({ facts, inputs: [] }));
}

function derive(parent: Type, prototype: object, facts: PrototypeFacts): Type {
  const { owner, platformName = '' } = facts;
  const strategy = builtInStrategy(platformName);
  if (strategy) {
    const builtIn = builtInType(platformName, strategy, owner);
    // What a spec says of Error holds for TypeError too.
    const { spec, transient, revivers } = parent.strategy.layout === 'fields' ? parent : builtIn;
    return { ...builtIn, spec, transient, revivers };
  }
  const type = { ...subclassKind(parent, prototype, facts), isNamed: false };
  if (parent.baseName === 'Uint8Array' && owner && hasOwn(owner, 'isBuffer'))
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
