// Spells values as text, so that equal values, and only those, are spelled alike. An object that
// reaches a cycle has no finite spelling: it becomes a node whose label has `*` for each such child.
// Checksums depend on this text: docs/checksum.md fixes it, and it must never change.
import { checkSize } from '../support/limits.js';
import { ObjectMap } from '../support/object-map.js';
import { isObject } from '../support/objects.js';
import type { Type } from '../strategies/lookup.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import { propertiesStart, STATE, type Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { comparable } from './comparable.js';
import type { GraphNode } from './refine.js';

/** What checksums and comparisons spell differently. */
export interface Dialect {
  /** Texts longer than this are shortened. */
  longest: number;
  shorten(content: string | Uint8Array): string;
  /** For a type that is not a built-in. */
  className(type: Type): string;
  /** For a function, a handle or an unregistered symbol. `holder` is given for a symbol that is a key. */
  identity(value: unknown, holder?: object): string;
}

export type Form = string | GraphNode;

/** While an object is open, and ever after if it reaches a cycle, its `edges` are set. */
type Cell = Omit<GraphNode, 'edges'> & Partial<GraphNode>;

interface Frame {
  object: object;
  cell: Cell;
  contents: Contents;
  forms: Form[];
}

interface KeyOrder {
  keys: PropertyKey[];
  texts: string[];
  order: number[];
}

const NO_EDGES: GraphNode['edges'] = [];

export class Forms {
  /** Every object that reaches a cycle. */
  readonly nodes: GraphNode[] = [];
  readonly #cells = new ObjectMap<Cell>();
  /** The last sorted keys, by last key. Most objects repeat the keys of an earlier one. */
  readonly #keyOrders = new Map<PropertyKey, KeyOrder>();

  constructor(
    private readonly inspector: Inspector,
    private readonly ordered: boolean,
    private readonly dialect: Dialect,
  ) {}

  of(root: unknown): Form {
    const stack: Frame[] = [];
    let form = this.#enter(root, stack);
    while (stack.length) {
      const frame = stack[stack.length - 1];
      const { forms } = frame;
      const { values } = frame.contents;
      if (form !== undefined) forms.push(form);
      form = forms.length < values.length ? this.#enter(values[forms.length], stack) : this.#complete(stack.pop()!);
    }
    return form!;
  }

  #enter(value: unknown, stack: Frame[]): Form | undefined {
    if (!isObject(value)) return this.#primitive(value);
    const known = this.#cells.get(value);
    if (known) return known.edges ? (known as GraphNode) : known.label;
    if (!this.inspector.isData(value)) return this.dialect.identity(value);
    checkSize(0, stack.length);
    const cell: Cell = { label: '', edges: NO_EDGES, classNumber: 0 };
    this.#cells.set(value, cell);
    stack.push({ object: value, cell, contents: comparable(value, this.inspector), forms: [] });
    return undefined;
  }

  #primitive(value: unknown, holder?: object): string {
    switch (typeof value) {
      case 'string':
        return JSON.stringify(value);
      case 'number':
        return Object.is(value, -0) ? '-0' : `${value}`;
      case 'bigint':
        return `${value.toString(16)}n`;
      case 'symbol': {
        if (value === STATE) return 'state';
        const key = Symbol.keyFor(value);
        return key === undefined ? this.dialect.identity(value, holder) : `@${JSON.stringify(key)}`;
      }
      case 'function':
        return this.dialect.identity(value);
      default:
        return `${value}`;
    }
  }

  #complete({ object, cell, contents, forms }: Frame): Form {
    const { type, seedLength, keys, bytes } = contents;
    const start = propertiesStart(contents);
    const edges: GraphNode['edges'] = [];
    let text = type.baseName;
    if (type.prototype !== undefined && type.name !== 'Buffer') text += `:${this.dialect.className(type)}`;
    if (seedLength) text += `(${spellAll(forms.slice(0, seedLength), edges, (index) => `(${index}`).join()})`;
    if (start > seedLength) text += `[${this.#spellItems(type, forms.slice(seedLength, start), edges)}]`;
    if (bytes) text += `<${this.dialect.shorten(bytes)}>`;
    if (keys.length) {
      const { texts, order } = this.#keyOrder(keys, object);
      let separator = '{';
      for (const index of order) {
        text += `${separator}${texts[index]}:${spell(forms[start + index], edges, texts[index])}`;
        separator = ',';
      }
      text += '}';
    }
    cell.label = text.length > this.dialect.longest ? `#${this.dialect.shorten(text)}` : text;
    cell.edges = edges.length ? edges : undefined;
    if (!cell.edges) return cell.label;
    this.nodes.push(cell as GraphNode);
    return cell as GraphNode;
  }

  #spellItems({ strategy }: Type, items: Form[], edges: GraphNode['edges']): string {
    const { layout } = strategy;
    if (hasKeyedItems(strategy)) {
      items = Array.from({ length: items.length / 2 }, (_, index) =>
        this.#entry(items[2 * index], items[2 * index + 1]),
      );
    }
    const isUnordered = layout === 'fields' || (!this.ordered && (layout === 'entries' || layout === 'members'));
    const texts = spellAll(items, edges, (index) => (isUnordered ? '[' : `[${index}`));
    return (isUnordered ? texts.sort() : texts).join();
  }

  #entry(key: Form, value: Form): Form {
    const edges: GraphNode['edges'] = [];
    const label = `${spell(key, edges, 'key')}=${spell(value, edges, 'value')}`;
    if (!edges.length) return label;
    const node = { label, edges, classNumber: 0 };
    this.nodes.push(node);
    return node;
  }

  #keyOrder(keys: PropertyKey[], holder: object): KeyOrder {
    const last = keys[keys.length - 1];
    const known = this.#keyOrders.get(last);
    if (known?.keys.length === keys.length && keys.every((key, index) => key === known.keys[index])) return known;
    const texts = keys.map((key) => this.#primitive(key, holder));
    const order = keys.map((_, index) => index).sort((a, b) => (texts[a] < texts[b] ? -1 : 1));
    const keyOrder = { keys, texts, order };
    this.#keyOrders.set(last, keyOrder);
    return keyOrder;
  }
}

function spell(form: Form, edges: GraphNode['edges'], edgeLabel: string): string {
  if (typeof form === 'string') return form;
  edges.push([edgeLabel, form]);
  return '*';
}

function spellAll(forms: Form[], edges: GraphNode['edges'], edgeLabel: (index: number) => string): string[] {
  return forms.map((form, index) => (typeof form === 'string' ? form : spell(form, edges, edgeLabel(index))));
}
