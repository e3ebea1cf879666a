const LONGEST_PAGE = 4096;
/** Scanning the log for each of this many objects is faster than looking up each of its entries in a Set. */
const FEW_OBJECTS = 64;

/** The objects that a comparison has found equal. It grows by pages: one long list would be copied again and again. */
export class ObjectLog {
  #page = new Array<unknown>(32);
  #used = 0;
  readonly pages = [this.#page];

  add(a: unknown, b: unknown): void {
    if (this.#used === this.#page.length) {
      this.pages.push((this.#page = new Array(Math.min(4 * this.#used, LONGEST_PAGE))));
      this.#used = 0;
    }
    this.#page[this.#used++] = a;
    this.#page[this.#used++] = b;
  }

  hasAnyOf(objects: Set<unknown> | Map<unknown, unknown>): boolean {
    if (objects.size > FEW_OBJECTS) return this.pages.some((page) => page.some((object) => objects.has(object)));
    const sought = [...objects.keys()];
    return this.pages.some((page) => sought.some((object) => page.includes(object)));
  }
}
