/** Short lists stay in the young generation, and are never moved as they grow. */
const CHUNK_LENGTH = 2048;

/** Many objects that are searched once. Far cheaper to fill than a Set. */
export class ObjectLog {
  #chunk: object[] = [];
  readonly #chunks = [this.#chunk];

  add(object: object): void {
    if (this.#chunk.push(object) === CHUNK_LENGTH) this.#chunks.push((this.#chunk = []));
  }

  some(test: (object: object) => boolean): boolean {
    return this.#chunks.some((chunk) => chunk.some(test));
  }
}
