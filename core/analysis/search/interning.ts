// Two ways to keep one object for all that are alike, without spelling each out as a key.

/** For things of which there are few: a path of identities leads to each. */
export class Trie<Item> {
  item: Item | undefined = undefined;
  /** Most paths do not fork, so the first branch needs no map. */
  private part: unknown = undefined;
  private first: Trie<Item> | undefined = undefined;
  private others: Map<unknown, Trie<Item>> | undefined = undefined;

  at(part: unknown): Trie<Item> {
    if (!this.first) [this.part, this.first] = [part, new Trie()];
    if (this.part === part) return this.first;
    this.others ??= new Map();
    let next = this.others.get(part);
    if (!next) this.others.set(part, (next = new Trie()));
    return next;
  }

  along(parts: readonly unknown[]): Trie<Item> {
    let trie = this.at(parts.length);
    for (let i = 0; i < parts.length; i++) trie = trie.at(parts[i]);
    return trie;
  }
}

/** For things of which there are many: the caller tells apart those with one hash. */
export class Buckets<Item> {
  private readonly items = new Map<number, Item>();

  intern(hash: number, isIt: (item: Item) => boolean, make: () => Item): Item {
    for (let key = hash >> 1; ; key++) {
      const item = this.items.get(key);
      if (item === undefined) return this.items.set(key, make()).get(key)!;
      if (isIt(item)) return item;
    }
  }

  values(): Iterable<Item> {
    return this.items.values();
  }

  clear(): void {
    this.items.clear();
  }
}

export function areSame(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
