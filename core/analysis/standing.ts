import type { Site } from '../sim/index.ts';
import type { Violation } from './findings.ts';

/** The violations that have been reported and still hold, so that each is reported once. */
export class Standing {
  private entries: readonly { readonly site: Site; readonly key: string }[];

  constructor(original?: Standing) {
    this.entries = original?.entries ?? [];
  }

  /** Those of the violations that did not hold here before; the site's others are forgotten. */
  fresh(site: Site, violations: readonly Violation[]): readonly Violation[] {
    if (violations.length + this.entries.length === 0) return violations;
    const keyOf = ({ property, subject }: Violation): string => `${property} ${subject}`;
    const before = this.entries.filter((entry) => entry.site === site);
    this.entries = [
      ...this.entries.filter((entry) => entry.site !== site),
      ...violations.map((violation) => ({ site, key: keyOf(violation) })),
    ];
    return violations.filter((violation) => !before.some(({ key }) => key === keyOf(violation)));
  }
}
