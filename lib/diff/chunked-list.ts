/** A list in pieces. An insertion or removal costs the square root of its length, where `splice` costs all of it. */
export class ChunkedList {
  length: number;
  readonly #chunks: unknown[][] = [];
  readonly #chunkSize: number;

  constructor(items: unknown[]) {
    this.length = items.length;
    const size = (this.#chunkSize = Math.max(512, Math.ceil(2 * Math.sqrt(items.length))));
    for (let start = 0; !start || start < items.length; start += size)
      this.#chunks.push(items.slice(start, start + size));
  }

  get(index: number): unknown {
    const [at, offset] = this.#locate(index);
    return this.#chunks[at][offset];
  }

  set(index: number, item: unknown): void {
    const [at, offset] = this.#locate(index);
    this.#chunks[at][offset] = item;
  }

  insert(index: number, item: unknown): void {
    const [at, offset] = this.#locate(index);
    const chunk = this.#chunks[at];
    chunk.splice(offset, 0, item);
    if (chunk.length > 2 * this.#chunkSize) this.#chunks.splice(at + 1, 0, chunk.splice(this.#chunkSize));
    this.length++;
  }

  remove(index: number): unknown {
    const [at, offset] = this.#locate(index);
    this.length--;
    return this.#chunks[at].splice(offset, 1)[0];
  }

  toArray(): unknown[] {
    return ([] as unknown[]).concat(...this.#chunks);
  }

  #locate(index: number): [chunk: number, offset: number] {
    const chunks = this.#chunks;
    let at = 0;
    while (at < chunks.length - 1 && index >= chunks[at].length) index -= chunks[at++].length;
    return [at, index];
  }
}
