/** Short lists are cheaper to grow and to collect than one long one. */
const LONGEST = 4096;

/** Which node became which. Few callers ask, so the maps are built at the first question. */
export class Pairs {
  private chunk = new Array<object>(64);
  private used = 0;
  private readonly chunks = [this.chunk];
  private copies: Map<object, object> | undefined = undefined;
  private originals: Map<object, object> | undefined = undefined;
  private replaced: ReadonlyMap<object, object> | undefined = undefined;

  add(original: object, copy: object): void {
    if (this.used === this.chunk.length) {
      this.chunks.push((this.chunk = new Array<object>(Math.min(this.used * 4, LONGEST))));
      this.used = 0;
    }
    this.chunk[this.used++] = original;
    this.chunk[this.used++] = copy;
  }

  /** From now on, the nodes that replaced copies count as the copies. */
  follow(replaced: ReadonlyMap<object, object> | undefined): void {
    this.replaced = replaced;
    this.copies = undefined;
  }

  copyOf(original: object): object | undefined {
    return (this.copies ??= new Map(this.entries())).get(original);
  }

  originalOf(copy: object): object | undefined {
    this.originals ??= new Map([...this.entries()].map(([from, to]) => [to, from]));
    return this.originals.get(copy);
  }

  private *entries(): Generator<[object, object]> {
    for (const chunk of this.chunks) {
      for (let at = 0; at < (chunk === this.chunk ? this.used : chunk.length); at += 2) {
        const copy = chunk[at + 1]!;
        yield [chunk[at]!, this.replaced?.get(copy) ?? copy];
      }
    }
  }
}
