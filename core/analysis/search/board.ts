// Where the threads of one search hand out its shares, and post what each has found. Each thread runs the same search.
// A share that is not posted, for whatever reason, is done again by whoever needs it, with the same result.

export interface Posting {
  /** Entries of the table of visited states. */
  readonly entries: Int32Array;
  readonly text: string;
}

/** The other threads, as one of them sees them. */
export interface Crew {
  readonly board: Board;
  /** Called before each share of a search that has work for this many threads, with the part of it that is done. */
  muster(threads: number, done: number): void;
}

const [NEXT, USED, CLOSED, PLACES] = [0, 1, 2, 3];
const MOST_SHARES = 1 << 16;
const GIVEN_UP = -1;
const PATIENCE_MS = 50;

export class Board {
  readonly buffer: SharedArrayBuffer;
  private readonly words: Int32Array;

  /** Its memory is not used until it is written to. */
  static create(megabytes: number): Board {
    const board = new Board(new SharedArrayBuffer(4 * (PLACES + MOST_SHARES) + Math.ceil(megabytes) * 2 ** 20));
    board.words[USED] = PLACES + MOST_SHARES;
    return board;
  }

  constructor(buffer: SharedArrayBuffer) {
    this.buffer = buffer;
    this.words = new Int32Array(buffer);
  }

  /** The first share in this range that nobody has taken. */
  take(first: number, end: number): number | undefined {
    for (;;) {
      const next = Atomics.load(this.words, NEXT);
      const share = Math.max(next, first);
      if (share >= end) return undefined;
      if (Atomics.compareExchange(this.words, NEXT, next, share + 1) === next) return share;
    }
  }

  /** Without a posting, it gives the share up. */
  post(share: number, posting?: { readonly entries: readonly number[]; readonly text: string }): void {
    if (share >= MOST_SHARES) return;
    const { words } = this;
    const text = new TextEncoder().encode(posting?.text);
    const size = 2 + (posting?.entries.length ?? 0) + Math.ceil(text.length / 4);
    const start = posting && Atomics.load(words, USED) < words.length ? Atomics.add(words, USED, size) : words.length;
    const fits = posting !== undefined && start + size <= words.length;
    if (fits) {
      words.set([posting.entries.length, text.length], start);
      words.set(posting.entries, start + 2);
      new Uint8Array(this.buffer).set(text, 4 * (start + 2 + posting.entries.length));
    }
    Atomics.store(words, PLACES + share, fits ? start : GIVEN_UP);
    Atomics.notify(words, PLACES + share);
  }

  /** Waits for the share, calling `meanwhile` now and then. Undefined if it will not come. */
  collect(share: number, meanwhile: () => void): Posting | undefined {
    const { words } = this;
    if (share >= MOST_SHARES) return undefined;
    // A thread that has died says nothing.
    for (let waits = 0; waits < 200 && Atomics.load(words, CLOSED) === 0; waits++) {
      if (Atomics.wait(words, PLACES + share, 0, PATIENCE_MS) !== 'timed-out') break;
      meanwhile();
    }
    const start = Atomics.load(words, PLACES + share);
    if (start <= 0) return undefined;
    const end = start + 2 + words[start]!;
    const text = new TextDecoder().decode(new Uint8Array(this.buffer, 4 * end, words[start + 1]).slice());
    return { entries: words.subarray(start + 2, end), text };
  }

  /** The other threads are gone, so nothing is worth waiting for. */
  close(): void {
    Atomics.store(this.words, CLOSED, 1);
  }
}
