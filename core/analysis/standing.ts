import type { Site } from '../sim/index.ts';
import type { Charge } from './findings.ts';

/** By site, the violations that have been reported and still hold, so that each is reported once. */
export type Standing = readonly (readonly Charge[] | undefined)[];

/** A copy of a list by site, with one entry changed. */
export function withEntry<Entry>(
  list: readonly (Entry | undefined)[],
  { index }: Site,
  entry: Entry,
): (Entry | undefined)[] {
  const copy = list.slice();
  while (copy.length < index) copy.push(undefined);
  copy[index] = entry;
  return copy;
}

/** Reports those of the charges that did not hold here before; the site's others are forgotten. */
export function renew(
  standing: Standing,
  site: Site,
  charges: readonly Charge[],
  report: (charge: Charge) => void,
): Standing {
  const before = site.index < standing.length ? standing[site.index] : undefined;
  if (charges.length === 0 && !before?.length) return standing;
  for (const one of charges) if (!before?.some(({ key }) => key === one.key)) report(one);
  return withEntry(standing, site, charges);
}
