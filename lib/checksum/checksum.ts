import { Refusal } from '../support/errors.js';
import { entryOf, isObject } from '../support/objects.js';
import type { Type } from '../strategies/lookup.js';
import { sameName } from '../strategies/spec.js';
import { refuseOpaque } from '../graph/contents.js';
import { Forms } from '../equal/forms.js';
import { CompareSettings, type CompareOptions } from '../equal/options.js';
import { refine, type GraphNode } from '../equal/refine.js';
import { HashInspector } from './library-forms.js';
import { findHasher } from './sha256.js';
import type { Dialect } from '../equal/canonical-text.js';

const WAY_OUT = 'leave it out with ignore';

/**
 * SHA-256 of a canonical form, as 64 hex digits; the same in every release and runtime. Equal acyclic values
 * hash alike; a cycle also hashes its shape. A function, handle or unregistered symbol is UNCOPYABLE unless ignored.
 * @example
 * checksum({ a: 1, b: 2 }) === checksum({ b: 2, a: 1 }); // true
 */
export function checksum(value: unknown, options: CompareOptions = {}): string {
  const settings = new CompareSettings(options, 'checksum');
  const inspector = new HashInspector(settings.types, [value], { hidden: settings.hidden });
  const hash = findHasher();
  const prototypes = new Map<string, unknown>();
  const dialect: Dialect = {
    longest: 1024,
    shorten: hash,
    className(type) {
      if (!type.name) return spellNameless(type);
      if (entryOf(prototypes, type.name, () => type.prototype) !== type.prototype) sameName(type.name);
      return JSON.stringify(type.name);
    },
    identity(subject, holder) {
      if (holder)
        throw new Refusal(holder, 'a symbol key', `it is not from Symbol.for. Use that, or ${WAY_OUT}`, 'UNCOPYABLE', [
          subject,
        ]);
      throw refuseOpaque(subject, isObject(subject) ? settings.types.of(subject) : undefined, WAY_OUT);
    },
  };
  const forms = new Forms(inspector, settings.ordered, dialect);
  const form = inspector.locating('hash', () => forms.of(value));
  return hash(typeof form === 'string' ? form : spellGraph(form, forms.nodes));
}

/** A prototype that belongs to no named class is known by its enumerable keys. */
function spellNameless({ prototype }: Type): string {
  return prototype ? JSON.stringify(Object.keys(prototype).sort()) : 'null';
}

function spellGraph(root: GraphNode, nodes: GraphNode[]): string {
  const lines = refine(nodes).map((members) => {
    const [{ label, edges }] = members;
    const targets = edges.map(([edgeLabel, target]) => `${edgeLabel}>${target.classNumber}`);
    return `${members.size} ${label} ${targets.sort().join()}`;
  });
  return `graph ${root.classNumber}\n${lines.join('\n')}`;
}
