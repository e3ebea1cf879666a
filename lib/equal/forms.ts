// Gives each value a form, so that equal values, and only those, have the same one. An object that
// reaches a cycle has no finite text: it becomes a node whose label has `*` for each such child.
//
// A quick walk on the call stack remembers only the texts that were costly, and gives up where the graph
// is deep, as every cycle is. A careful walk on a stack of its own takes the objects that it gave up on.
import { checkSize, MAX_RECURSION } from '../support/limits.js';
import { isObject, type Fields } from '../support/objects.js';
import type { Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { plainElements, plainKeys } from '../graph/plain.js';
import { comparable } from './comparable.js';
import type { GraphNode } from './refine.js';
import { Canonicalizer, type Dialect, type Form } from './canonical-text.js';

interface Frame {
  object: object;
  node: GraphNode;
  contents: Contents;
  forms: Form[];
}

/** What is known of an object that the quick walk gave up on, until the careful one enters it. */
const DEEP = null;
/** A long list is joined this many elements at a time. Left as a tree of small strings, it would keep the collector busy. */
const PIECES = 32;
const NO_EDGES: GraphNode['edges'] = [];

export class Forms {
  /** Every object that reaches a cycle. */
  readonly nodes: GraphNode[] = [];
  /** An object is a node while it is open, and ever after if it reaches a cycle. */
  readonly #known = new Map<object, Form | typeof DEEP>();
  readonly #canonicalizer: Canonicalizer;

  constructor(
    private readonly inspector: Inspector,
    ordered: boolean,
    private readonly dialect: Dialect,
  ) {
    this.#canonicalizer = new Canonicalizer(dialect, ordered, this.nodes);
  }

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

  #quickly(object: object, depth: number): string | undefined {
    const known = this.#known.get(object);
    if (known !== undefined) return typeof known === 'string' ? known : undefined;
    const { inspector, dialect } = this;
    const isArray = Array.isArray(object);
    const plain =
      depth > MAX_RECURSION || inspector.hiddenIn(object)
        ? undefined
        : isArray
          ? plainElements(object)
          : plainKeys(object);
    if (plain) {
      const text = isArray ? this.#plainArray(plain, depth) : this.#plainObject(object, plain as string[], depth);
      if (text === undefined) return void this.#remember(object, DEEP);
      return text.length > dialect.longest ? this.#remember(object, this.#shortened(text)) : text;
    }

    if (dialect.toleratesPrivate ? inspector.types.of(object).opaque : !inspector.isData(object))
      return dialect.identity(object);
    if (depth > MAX_RECURSION) return undefined;
    const contents = comparable(object, inspector);
    const forms: string[] = [];
    for (const value of contents.values) {
      const form = this.#child(value, depth);
      if (form === undefined) return void this.#remember(object, DEEP);
      forms.push(form);
    }
    const text = this.#canonicalizer.object(object, contents, forms, NO_EDGES);
    return text.length > dialect.longest || contents.bytes ? this.#remember(object, this.#shortened(text)) : text;
  }

  #child(value: unknown, depth: number): string | undefined {
    return isObject(value) ? this.#quickly(value, depth + 1) : this.#canonicalizer.primitive(value);
  }

  // These two give what the canonicalizer does, without a type lookup or a list of forms.
  #plainArray(elements: unknown[], depth: number): string | undefined {
    let text = 'Array';
    let pieces: string[] | undefined;
    for (let index = 0; index < elements.length; index++) {
      const form = this.#child(elements[index], depth);
      if (form === undefined) return undefined;
      const piece = (index ? ',' : '[') + form;
      if (index < PIECES) text += piece;
      else if ((pieces ??= []).push(piece) === PIECES) text += pieces.splice(0).join('');
    }
    if (pieces) text += pieces.join('');
    return elements.length ? `${text}]` : text;
  }

  #plainObject(object: object, keys: string[], depth: number): string | undefined {
    const { order, leads } = this.#canonicalizer.keyOrder(keys, object);
    let text = 'Object';
    for (let at = 0; at < order.length; at++) {
      const form = this.#child((object as Fields)[keys[order[at]]], depth);
      if (form === undefined) return undefined;
      text += leads[at] + form;
    }
    return keys.length ? `${text}}` : text;
  }

  #enter(value: unknown, stack: Frame[]): Form | undefined {
    if (!isObject(value)) return this.#canonicalizer.primitive(value);
    const form = this.#quickly(value, 0) ?? this.#known.get(value);
    if (form) return form;
    checkSize(0, stack.length);
    const node = this.#remember(value, { label: '', edges: NO_EDGES, classNumber: 0 });
    stack.push({ object: value, node, contents: comparable(value, this.inspector), forms: [] });
    return undefined;
  }

  #complete({ object, node, contents, forms }: Frame): Form {
    node.edges = [];
    node.label = this.#shortened(this.#canonicalizer.object(object, contents, forms, node.edges));
    if (!node.edges.length) return this.#remember(object, node.label);
    this.nodes.push(node);
    return node;
  }

  #shortened(text: string): string {
    return text.length > this.dialect.longest ? `#${this.dialect.shorten(text)}` : text;
  }

  #remember<Known extends Form | typeof DEEP>(object: object, known: Known): Known {
    checkSize(this.#known.set(object, known).size);
    return known;
  }
}
