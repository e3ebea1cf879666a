// Spells one level of a value as text, given the forms of what it holds.
// Checksums depend on this text: docs/checksum.md fixes it, and it must never change.
import type { Type } from '../strategies/lookup.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import { propertiesStart, STATE, type Contents } from '../graph/contents.js';
import { Layouts } from '../graph/layouts.js';
import type { GraphNode } from './refine.js';

/** What checksums and comparisons spell differently. */
export interface Dialect {
  /** Texts longer than this are shortened. */
  longest: number;
  /** Whether an object with private state goes to `identity` instead of being refused. */
  toleratesPrivate?: boolean;
  shorten(content: string | Uint8Array): string;
  /** For a type that is not a built-in. */
  className(type: Type): string;
  /** For a function, a handle or an unregistered symbol. `holder` is given for a symbol that is a key. */
  identity(value: unknown, holder?: object): string;
}

/** JSON.stringify as the standard has it. That of Hermes leaves a lone surrogate unescaped. */
function quote(text: string): string {
  return JSON.stringify(text).replace(/[\ud800-\udbff][\udc00-\udfff]|([\ud800-\udfff])/g, (pair, lone?: string) =>
    lone ? `\\u${lone.charCodeAt(0).toString(16)}` : pair,
  );
}

export type Form = string | GraphNode;
type Edges = GraphNode['edges'];

export interface KeyOrder {
  /** The indexes of the keys, sorted by their forms. */
  order: number[];
  /** In that order, the text that stands before each value: one character, the form of its key, and a colon. */
  leads: string[];
}

// eslint-disable-next-line no-control-regex -- these are what JSON escapes
const MAY_NEED_ESCAPES = /["\\\0-\x1f\ud800-\udfff]/;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const FIRST_SURROGATE = 0xd800;

export class Canonicalizer {
  readonly #keyOrders = new Layouts<KeyOrder>();

  /** `nodes` gets each entry that holds a node. */
  constructor(
    private readonly dialect: Dialect,
    private readonly ordered: boolean,
    private readonly nodes: GraphNode[],
  ) {}

  primitive(value: unknown, holder?: object): string {
    if (typeof value === 'string') return MAY_NEED_ESCAPES.test(value) ? quote(value) : `"${value}"`;
    if (typeof value === 'number') return value === 0 && 1 / value < 0 ? '-0' : `${value}`;
    if (typeof value === 'bigint') return `${value.toString(16)}n`;
    if (typeof value === 'function') return this.dialect.identity(value);
    if (typeof value !== 'symbol') return `${value}`;
    if (value === STATE) return 'state';
    const key = Symbol.keyFor(value);
    return key === undefined ? this.dialect.identity(value, holder) : `@${quote(key)}`;
  }

  /** Has `*` for each of `forms` that is a node, and adds an edge for it. Not shortened yet. */
  object(object: object, contents: Contents, forms: Form[], edges: Edges): string {
    const { type, seedLength, keys, bytes } = contents;
    const start = propertiesStart(contents);
    let text = type.baseName;
    if (type.prototype !== undefined && type.name !== 'Buffer') text += `:${this.dialect.className(type)}`;
    if (seedLength) text += `(${spellList(forms, 0, seedLength, edges, '(')})`;
    if (start > seedLength) text += `[${this.#items(type, forms, seedLength, start, edges)}]`;
    if (bytes) text += `<${this.dialect.shorten(bytes)}>`;
    if (!keys.length) return text;
    const { order, leads } = this.keyOrder(keys, object);
    order.forEach((index, at) => {
      const form = forms[start + index];
      text += leads[at] + (typeof form === 'string' ? form : spell(form, edges, leads[at].slice(1, -1)));
    });
    return `${text}}`;
  }

  #items({ strategy }: Type, forms: Form[], start: number, end: number, edges: Edges): string {
    const { layout } = strategy;
    if (layout === 'list' || !layout) return spellList(forms, start, end, edges, '[');
    const items = hasKeyedItems(strategy)
      ? Array.from({ length: (end - start) / 2 }, (_, at) =>
          this.#entry(forms[start + 2 * at], forms[start + 2 * at + 1]),
        )
      : forms.slice(start, end);
    if (this.ordered && layout !== 'fields') return spellList(items, 0, items.length, edges, '[');
    return items
      .map((item) => spell(item, edges, '['))
      .sort()
      .join();
  }

  #entry(key: Form, value: Form): Form {
    const edges: Edges = [];
    const label = `${spell(key, edges, 'key')}=${spell(value, edges, 'value')}`;
    if (!edges.length) return label;
    const node = { label, edges, classNumber: 0 };
    this.nodes.push(node);
    return node;
  }

  keyOrder(keys: PropertyKey[], holder: object): KeyOrder {
    const known = this.#keyOrders.get(keys);
    if (known) return known;
    // Comparing the keys themselves spares making and flattening a form for each.
    const isBare = keys.every(sortsAsItsForm);
    const texts = isBare ? keys : keys.map((key) => this.primitive(key, holder));
    const [first, next, close] = isBare ? ['{"', ',"', '":'] : ['{', ',', ':'];
    const order = sortedIndexes(texts);
    const leads = order.map((index, at) => (at ? next : first) + texts[index] + close);
    return this.#keyOrders.set(keys, { order, leads });
  }
}

/** Whether a key has nothing that is escaped, or that sorts before the closing quote. */
function sortsAsItsForm(key: PropertyKey): key is string {
  if (typeof key !== 'string') return false;
  for (let index = 0; index < key.length; index++) {
    const code = key.charCodeAt(index);
    if (code <= QUOTE || code === BACKSLASH || code >= FIRST_SURROGATE) return false;
  }
  return true;
}

/** An insertion sort, which beats `sort` on lists that are short or nearly sorted, and hands it any other. */
function sortedIndexes(texts: string[]): number[] {
  const order: number[] = [];
  let steps = 0;
  for (let index = 0; index < texts.length; index++) {
    let at = index;
    for (; at && texts[order[at - 1]] > texts[index]; at--) order[at] = order[at - 1];
    order[at] = index;
    steps += index - at;
    if (steps > 256 + index) return [...texts.keys()].sort((a, b) => (texts[a] < texts[b] ? -1 : 1));
  }
  return order;
}

function spell(form: Form, edges: Edges, edgeLabel: string): string {
  if (typeof form === 'string') return form;
  edges.push([edgeLabel, form]);
  return '*';
}

function spellList(forms: Form[], start: number, end: number, edges: Edges, bracket: string): string {
  let text = '';
  for (let index = start; index < end; index++) {
    const form = forms[index];
    if (index > start) text += ',';
    text += typeof form === 'string' ? form : spell(form, edges, bracket + (index - start));
  }
  return text;
}
