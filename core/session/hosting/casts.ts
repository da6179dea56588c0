// What New offers: UEs and groups that are ready to be played by hand.
import { Names, shape } from '../../text/index.ts';

interface Cast {
  readonly name: string;
  readonly title: string;
  readonly ues: number;
  readonly groups: readonly string[];
}

const UES = ['alice', 'bob', 'carol', 'dave', 'erin', 'frank'];
const first = (count: number): string => `members: [${UES.slice(0, count).join(', ')}]`;

export const CASTS: readonly Cast[] = [
  { name: 'pair', title: 'Two UEs, for a private call', ues: 2, groups: [] },
  { name: 'four', title: 'Four UEs talking in a group', ues: 4, groups: [`fire: { ${first(4)}, floorControl: true }`] },
  {
    name: 'six',
    title: 'Six UEs queueing for the floor',
    ues: 6,
    groups: [`fire: { ${first(6)}, floorControl: true, queueing: true }`],
  },
  {
    name: 'two-groups',
    title: 'Two groups that share a member',
    ues: 5,
    groups: [`fire: { ${first(3)} }`, 'police: { members: [carol, dave, erin] }'],
  },
];

const textOf = ({ title, ues, groups }: Omit<Cast, 'name'>): string =>
  [
    `format: ${shape.FORMAT}`,
    `title: ${JSON.stringify(title)}`,
    'ues:',
    ...UES.slice(0, ues).map((name) => `  ${name}: {}`),
    ...(groups.length > 0 ? ['groups:', ...groups.map((group) => `  ${group}`)] : []),
    '',
  ].join('\n');

export const blankScenario = (title: string): string => textOf({ title, ues: 3, groups: [`fire: { ${first(3)} }`] });

export const castScenario = (name: string): string => textOf(Names.of('cast', CASTS).get(name));
