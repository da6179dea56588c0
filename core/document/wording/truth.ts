// Conditions as a reduced, ordered decision diagram: two that hold in just the same cases are the same number.

export type Truth = number;
export const [NEVER, ALWAYS]: readonly [Truth, Truth] = [0, 1];

interface Decision {
  readonly atom: number;
  readonly yes: Truth;
  readonly no: Truth;
}

const SETTLED: Decision = { atom: Infinity, yes: ALWAYS, no: NEVER };

export class Truths {
  private readonly atoms = new Map<string, number>();
  private readonly decisions: Decision[] = [SETTLED, SETTLED];
  private readonly known = new Map<string, Truth>();

  atom(name: string): Truth {
    if (!this.atoms.has(name)) this.atoms.set(name, this.atoms.size);
    return this.decision(this.atoms.get(name)!, ALWAYS, NEVER);
  }

  not(one: Truth): Truth {
    return this.choose(one, NEVER, ALWAYS);
  }

  and(one: Truth, other: Truth): Truth {
    return this.choose(one, other, NEVER);
  }

  or(one: Truth, other: Truth): Truth {
    return this.choose(one, ALWAYS, other);
  }

  choose(test: Truth, yes: Truth, no: Truth): Truth {
    if (test === ALWAYS || yes === no) return yes;
    if (test === NEVER) return no;
    return this.remembered(`${test}?${yes}:${no}`, () => {
      const atom = Math.min(...[test, yes, no].map((one) => this.decisions[one]!.atom));
      const given = (outcome: 'yes' | 'no'): Truth => {
        const taken = (one: Truth): Truth => (this.decisions[one]!.atom === atom ? this.decisions[one]![outcome] : one);
        return this.choose(taken(test), taken(yes), taken(no));
      };
      return this.decision(atom, given('yes'), given('no'));
    });
  }

  /** Of the atoms that have one subject, at most one holds. */
  canHold(truth: Truth, subjectOf: (atom: string) => string | undefined): boolean {
    const subjects = [...this.atoms.keys()].map(subjectOf);
    const reaches = (one: Truth, settled: readonly string[]): boolean => {
      if (one === NEVER || one === ALWAYS) return one === ALWAYS;
      const { atom, yes, no } = this.decisions[one]!;
      const subject = subjects[atom];
      return (
        reaches(no, settled) ||
        (subject === undefined
          ? reaches(yes, settled)
          : !settled.includes(subject) && reaches(yes, [...settled, subject]))
      );
    };
    return reaches(truth, []);
  }

  private decision(atom: number, yes: Truth, no: Truth): Truth {
    return yes === no ? yes : this.remembered(`${atom} ${yes} ${no}`, () => this.decisions.push({ atom, yes, no }) - 1);
  }

  private remembered(key: string, make: () => Truth): Truth {
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key)!;
  }
}
