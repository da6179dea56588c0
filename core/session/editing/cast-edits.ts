// Renaming and removing UEs and groups, with everything that mentions them.
import { isMap, isScalar, Scalar, type Pair } from 'yaml';
import { Mistake, quote, type Names } from '../../text/index.ts';
import { pairOf, textOf, type ScenarioDocument } from './scenario-document.ts';

export type Cast = 'ues' | 'groups';

const LISTS = ['script', 'expect', 'faults', 'notes'];
const KEYS: Readonly<Record<Cast, readonly string[]>> = { ues: ['ue', 'to', 'from', 'peer'], groups: ['group'] };

type Known = Names<{ readonly name: string }>;

function mentions(entry: unknown, cast: Cast, name: string, known: Known): Pair[] {
  const values = ['stored', 'with'].flatMap((key) => {
    const map = pairOf(entry, key)?.value;
    return isMap(map) ? map.items.filter(({ value }) => textOf(value) === name) : [];
  });
  const pairs = KEYS[cast].flatMap((key) => pairOf(entry, key) ?? []);
  return [...pairs.filter(({ value }) => known.find(textOf(value) ?? '')?.name === name), ...values];
}

function groupNames(document: ScenarioDocument): string[] {
  const groups = document.get(['groups']);
  return isMap(groups) ? groups.items.map(({ key }) => textOf(key) ?? '') : [];
}

export function refuseTaken(name: string, known: Known): void {
  if (known.names.includes(name)) throw new Mistake(`the name ${quote(name)} is taken`);
}

export function rename(document: ScenarioDocument, cast: Cast, from: string, to: string, known: Known): void {
  refuseTaken(to, known);
  for (const entry of LISTS.flatMap((list) => document.entries([list]))) {
    for (const pair of mentions(entry, cast, from, known)) pair.value = new Scalar(to);
  }
  for (const group of cast === 'ues' ? groupNames(document) : []) {
    for (const member of document.entries(['groups', group, 'members'])) {
      if (isScalar(member) && known.find(textOf(member) ?? '')?.name === from) member.value = to;
    }
  }
  const pair = pairOf(document.get([cast]), from);
  if (pair) pair.key = Object.assign(new Scalar(to), { commentBefore: (pair.key as Scalar).commentBefore });
}

export function remove(document: ScenarioDocument, cast: Cast, name: string, known: Known): void {
  for (const list of LISTS) document.prune([list], (entry) => mentions(entry, cast, name, known).length > 0);
  for (const group of cast === 'ues' ? groupNames(document) : []) {
    document.prune(['groups', group, 'members'], (member) => known.find(textOf(member) ?? '')?.name === name);
  }
  document.delete([cast, name]);
}
