// The UEs, the groups and the server of a scenario file.
import { builtInRevision, definitionsOf, GROUP_DEFAULTS, ieNames, REVISIONS } from '../spec/index.ts';
import type { Indication, Profile, RevisionRef, Spec } from '../spec/index.ts';
import { formatDuration, LIMITS, Mistake, Names, quote, shape, type Path, type Problem } from '../text/index.ts';
import { DOMAIN, PARTICIPATING_URI } from '../wire/index.ts';
import type { ScenarioFile, SettingsEntry } from './scenario-shape.ts';
import { SERVER, type Group, type Node } from './scenario.ts';

/** Names are looked up in every revision at hand, so that one file serves them all. */
export class KnownNames {
  readonly specs: readonly Spec[];

  constructor(specs: readonly Spec[]) {
    this.specs = specs;
  }

  get(table: 'timers' | 'counters' | 'profile', typed: string, own: Spec): string {
    const found = own[table].find(typed)?.name;
    if (found) return found;
    const others = REVISIONS.names.flatMap((name) => [...definitionsOf(name)[table].keys()]);
    const kind = { timers: 'timer', counters: 'counter', profile: 'profile key' }[table];
    return Names.words(kind, [...this.specs.flatMap((spec) => spec[table].names), ...others]).get(typed);
  }

  /** `MEG 2` is how the specification spells MEG2. */
  state(typed: string, own: Spec): string {
    const name = typed.replace(/(?<=[a-z:]) (?=\d)|(?<=:) /i, '');
    return this.holder(own, (spec) => spec.states.find(name)).states.get(name).name;
  }

  stored(typed: string, own: Spec): string {
    return this.holder(own, (spec) => spec.slots.find(typed)).slots.get(typed).name;
  }

  get indications(): Indication[] {
    return [...new Set(this.specs)].flatMap(({ indications }) => indications.all);
  }

  message(typed: string): string {
    return this.holder(this.specs[0]!, (spec) => spec.messages.find(typed)).messages.get(typed).name;
  }

  /** The key of an IE of that message. */
  ie(message: string, typed: string, own: Spec): string {
    const iesIn = (spec: Spec): Names<string> => ieNames([spec.messages.find(message) ?? []].flat(), spec);
    const has = (spec: Spec): unknown => iesIn(spec).find(typed);
    const holder = [own, ...this.specs].find(has) ?? REVISIONS.names.map(builtInRevision).find(has);
    return iesIn(holder ?? this.holder(own, (spec) => spec.messages.find(message))).get(typed);
  }

  private holder(own: Spec, has: (spec: Spec) => unknown): Spec {
    return [own, ...this.specs].find(has) ?? own;
  }
}

export interface FleetSource {
  readonly file: ScenarioFile;
  readonly reader: shape.Reader;
  readonly spec: Spec;
  readonly specOf: (ref: RevisionRef) => Spec;
  readonly known: KnownNames;
  readonly warnings: Problem[];
  readonly needsServer: boolean;
}

function checkName(name: string): void {
  const length = Array.from(name).length;
  if (name.trim() === '' || length > LIMITS.nameLength) {
    throw new Mistake(
      `a name has 1 to ${LIMITS.nameLength} characters, and ${quote(name)} has ${name.trim() ? length : 'none'}`,
    );
  }
  if (/[\p{Cc}\p{Cs}\u2028\u2029\uFFFE\uFFFF]/u.test(name)) throw new Mistake(`${quote(name)} has a control character`);
}

// A floor control field holds at most 255 octets, which 64 escaped characters can exceed.
function userPart(name: string, index: number): string {
  const escaped = encodeURIComponent(name);
  return escaped.length <= 200 ? escaped : `${escaped.slice(0, 200).replace(/%.?$/, '')}=${index}`;
}

/** From the documentation ranges while they last (RFC 5737, RFC 5771), then from private ones. */
function address(index: number, first: string, more: string): string {
  return index < 250 ? `${first}.${index + 1}` : `${more}.${Math.floor(index / 250)}.${(index % 250) + 1}`;
}

export function readProfile(
  typed: ReadonlyMap<string, string> | undefined,
  spec: Spec,
  path: Path,
  { reader, known }: Pick<FleetSource, 'reader' | 'known'>,
): Profile {
  const profile: Record<string, boolean | number> = {};
  for (const [key, value] of typed ?? []) {
    reader.check([...path, key], () => {
      const name = known.get('profile', key, spec);
      const numeric =
        typeof spec.profile.find(name)?.default === 'number' || (!spec.profile.find(name) && /^\d+$/.test(value));
      const most = name === 'floorPriority' ? 255 : 1e6;
      try {
        profile[name] = (numeric ? shape.number(0, most) : shape.boolean).read(value, reader);
      } catch (error) {
        throw error instanceof Mistake ? new Mistake(`${name}: ${error.message}`) : error;
      }
    });
  }
  return profile;
}

type Settings = Pick<Node, 'timers' | 'limits' | 'profile'>;

function readSettings(entry: SettingsEntry, base: Settings, spec: Spec, path: Path, source: FleetSource): Settings {
  if (!entry.timers && !entry.counters && !entry.profile) return base;
  const { reader, known, warnings } = source;
  const timers = new Map(base.timers);
  for (const [typed, duration] of entry.timers ?? []) {
    const where = [...path, 'timers', typed];
    reader.check(where, () => {
      const name = known.get('timers', typed, spec);
      const { maximum = Infinity, formula } = spec.timers.find(name) ?? {};
      const warn = (cause: string): number => warnings.push({ ...reader.source.place(where), cause });
      if (duration > maximum) warn(`${name} is above the specification's maximum of ${formatDuration(maximum)}`);
      if (formula) warn(`${name} is computed in the specification; this fixed value replaces the formula`);
      timers.set(name, duration);
    });
  }
  const limits = new Map(base.limits);
  for (const [typed, limit] of entry.counters ?? []) {
    reader.check([...path, 'counters', typed], () => limits.set(known.get('counters', typed, spec), limit));
  }
  return {
    timers,
    limits,
    profile: { ...base.profile, ...readProfile(entry.profile, spec, [...path, 'profile'], source) },
  };
}

const profileOf = (spec: Spec): Profile => Object.fromEntries(spec.profile.all.map((key) => [key.name, key.default]));

export function loadNodes(source: FleetSource): Node[] {
  const { file, reader } = source;
  if (file.ues.size === 0) reader.report(['ues'], 'a scenario needs at least one UE');
  if (file.ues.size > LIMITS.ues) reader.report(['ues'], `more UEs than the limit of ${LIMITS.ues}`);
  reader.finish();

  const defaults = new Map<Spec, Settings>();
  const defaultsOf = (spec: Spec): Settings => {
    if (!defaults.has(spec)) {
      const blank: Settings = { timers: new Map(), limits: new Map(), profile: profileOf(spec) };
      defaults.set(spec, readSettings(file.defaults ?? {}, blank, spec, ['defaults'], source));
    }
    return defaults.get(spec)!;
  };
  const nodes = [...file.ues].map(([name, entry], index): Node => {
    const valid = reader.check(['ues', name], () => {
      checkName(name);
      if (source.needsServer && name === SERVER) throw new Mistake(`"${SERVER}" is the on-network server's name`);
      return true;
    });
    const spec = entry.revision ? source.specOf(entry.revision) : source.spec;
    const { timers, limits, profile } = readSettings(entry, defaultsOf(spec), spec, ['ues', name], source);
    const id = `sip:${valid ? userPart(name, index) : index}@${DOMAIN}`;
    return {
      index,
      name,
      id,
      address: address(index, '192.0.2', '198.18'),
      isServer: false,
      spec,
      timers,
      limits,
      profile,
      groups: [],
    };
  });
  if (source.needsServer) {
    const { spec } = source;
    const id = PARTICIPATING_URI;
    nodes.push({
      index: nodes.length,
      name: SERVER,
      id,
      address: '198.51.100.1',
      isServer: true,
      spec,
      ...defaultsOf(spec),
      profile: profileOf(spec),
      groups: [],
    });
  }
  return nodes;
}

export function loadGroups({ file, reader }: FleetSource, nodes: Names<Node>): Group[] {
  const entries = [...(file.groups ?? [])];
  if (entries.length > LIMITS.groups) reader.report(['groups'], `more groups than the limit of ${LIMITS.groups}`);
  return entries.map(([name, { members: listed = [], ...settings }], index): Group => {
    const valid = reader.check(['groups', name], () => (checkName(name), true));
    const found = listed.flatMap(({ value, index: position }) => {
      const member = reader.check(['groups', name, 'members', position], () => {
        const node = nodes.get(value);
        if (node.isServer) throw new Mistake('the server cannot be a member of a group');
        return node;
      });
      return member ?? [];
    });
    const { refreshInterval = 0 } = settings;
    if (refreshInterval > 65_535 || !Number.isInteger(refreshInterval)) {
      reader.report(
        ['groups', name, 'refreshInterval'],
        'the Refresh interval IE holds whole milliseconds up to 65535',
      );
    }
    const members = [...new Set(found)];
    const group: Group = {
      ...GROUP_DEFAULTS,
      ...settings,
      name,
      id: `sip:${valid ? userPart(name, index) : index}@groups.${DOMAIN}`,
      address: address(index, '233.252.0', '239.255'),
      members,
      memberIds: members.map(({ id }) => id),
    };
    for (const member of members) member.groups.push(group);
    return group;
  });
}
