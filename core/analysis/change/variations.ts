// The plans that differ from a tried one by one choice: a user acts, a message goes astray, or a setting is another.
import { SERVER, spellAction, type Bench, type UserAction } from '../../sim/index.ts';
import { GROUP_DEFAULTS, hasPeer, variantsOf, type Indication } from '../../spec/index.ts';
import { spellDuration } from '../../text/index.ts';
import { machinesOf } from './casts.ts';
import { chosen, UES, type Cast, type Choice, type Fields, type Plan } from './plan.ts';
import { everyStep, SIDES, type Texts } from './texts.ts';
import type { Lull, Trial } from './trial.ts';

/** Long enough for a call to be set up first. With media on the chart, the shorter keeps it short. */
const SHORTENED_MS = { quiet: 2000, talking: 200 };
const DELAY_MS = 100;
const REFUSAL = 403;
const OTHER_GROUP_VALUES: Readonly<Record<string, boolean | number | string>> = {
  ...Object.fromEntries(
    Object.entries(GROUP_DEFAULTS).flatMap(([key, value]) => (value === true ? [[key, false]] : [])),
  ),
  emergencyCallCancel: '3s',
  imminentPerilCallCancel: '3s',
  emergencyTimeLimit: '3s',
  maxDuration: '3s',
  queueSize: 1,
  kind: 'chat',
  maxParticipants: 1,
};

/** The roundest time within a lull, so that the chart's times are short. */
function timeIn({ from, to }: Lull): number | undefined {
  const times = [1000, 100, 10, 1].map((unit) => (Math.floor(from / unit) + 1) * unit);
  return times.find((time) => time < to);
}

function notYetSet({ choices }: Plan, settings: readonly Choice[]): Choice[] {
  const nameOf = (choice: Choice): string => `${'ue' in choice ? choice.ue : ''} ${'key' in choice ? choice.key : ''}`;
  return settings.filter((setting) => !choices.some((choice) => nameOf(choice) === nameOf(setting)));
}

export class Variations {
  private readonly texts: Texts;
  /** Timers whose own value is the change. */
  private readonly fixed: ReadonlySet<string>;
  /** The names that some condition reads. */
  private readonly tested: ReadonlySet<string>;
  private readonly groupKeys = new Map<Cast, string[]>();

  constructor(texts: Texts, fixed: ReadonlySet<string>) {
    this.texts = texts;
    this.fixed = fixed;
    const records = SIDES.flatMap((side) => texts.sides[side].definitions.procedures);
    const conditions = records.flatMap((record) => [
      record.if?.text ?? '',
      ...everyStep(record.steps).flatMap(({ text, body }) => (body ? text : [])),
    ]);
    this.tested = texts.namesIn(conditions);
  }

  /** The plainest first, since the first run that shows a step is the one that is kept. */
  of(trial: Trial, kind: 'plain' | 'awkward'): Plan[] {
    const { plan } = trial;
    const adding = (choices: readonly Choice[]): Choice[][] => choices.map((choice) => [...plan.choices, choice]);
    const all =
      kind === 'plain'
        ? [...this.otherArguments(plan), ...adding([...this.acts(trial, true), ...this.profiles(trial)])]
        : adding([...this.settings(trial), ...this.faults(trial), ...this.acts(trial, false)]);
    return all.map((choices) => ({ cast: plan.cast, choices }));
  }

  private acts({ plan, lulls }: Trial, settled: boolean): Choice[] {
    const isFirst = chosen(plan, 'act').length === 0;
    return lulls.flatMap((lull) => {
      const at = timeIn(lull);
      if (at === undefined || lull.settled !== settled) return [];
      const all = SIDES.flatMap((side) => actionsAt(lull.benches[side], plan.cast));
      // At the start the UEs are alike.
      const wanted = all.filter(({ ue, to }) => !isFirst || (ue === UES[0] && to !== UES[2]));
      if (lull.benches.after.scenario.server) wanted.push({ ue: SERVER, answer: REFUSAL });
      const distinct = new Map(wanted.map((fields) => [JSON.stringify(fields), fields]));
      return [...distinct.values()].map((fields): Choice => ({ kind: 'act', at, fields, hasty: !settled }));
    });
  }

  /** The arguments that are not tried from the start are tried one at a time. */
  private otherArguments({ choices }: Plan): Choice[][] {
    const last = choices.findLastIndex(({ kind }) => kind === 'act');
    return choices.flatMap((choice, index) => {
      if (choice.kind !== 'act' || index !== last || typeof choice.fields.do !== 'string') return [];
      const { specs } = this.texts;
      const { args, searched } =
        specs.after.indications.find(choice.fields.do) ?? specs.before.indications.get(choice.fields.do);
      return Object.entries(args).flatMap(([key, kind]) =>
        key in choice.fields || (key === 'floorControl' && !searched.includes(key))
          ? []
          : (kind === 'flag' ? [true] : kind.slice(1)).map((value) =>
              choices.with(index, { ...choice, fields: { ...choice.fields, [key]: value } }),
            ),
      );
    });
  }

  private profiles({ plan, profileReads }: Trial): Choice[] {
    const { specs } = this.texts;
    const profile = [...profileReads].flatMap(([ue, keys]) =>
      [...keys].flatMap((key): Choice[] => {
        const usual = (specs.after.profile.find(key) ?? specs.before.profile.find(key))?.default;
        if (ue === SERVER || usual === undefined) return [];
        const isTested = this.tested.has(`profile.${key}`);
        const values = typeof usual === 'boolean' ? [!usual] : !isTested ? [] : usual > 10 ? [1, 0] : [usual + 1];
        return values.map((value) => ({ kind: 'profile', ue, key, value }));
      }),
    );
    return notYetSet(plan, profile);
  }

  private settings({ plan, timers }: Trial): Choice[] {
    const group = this.groupKeysOf(plan.cast).map((key): Choice => ({
      kind: 'group',
      key,
      value: OTHER_GROUP_VALUES[key]!,
    }));
    const value = plan.cast.floor ? SHORTENED_MS.talking : SHORTENED_MS.quiet;
    // With floor control, the timers of the call itself would only crowd out those of the floor.
    const since = plan.cast.floor ? (chosen(plan, 'act').at(-1)?.at ?? 0) : 0;
    const shortened = [...timers].flatMap(([key, { t, duration }]): Choice[] =>
      t >= since && duration > value && !this.fixed.has(key) ? [{ kind: 'timer', key, value }] : [],
    );
    return notYetSet(plan, [...group, ...shortened]);
  }

  /** Those that the procedures of this kind of call read. */
  private groupKeysOf(cast: Cast): string[] {
    const { texts, groupKeys } = this;
    if (!groupKeys.has(cast)) {
      const isOwn = (name: string): boolean => {
        const roles = [name, cast.families[0]!].map((one) => texts.specs.after.families.find(one)?.role);
        return cast.families.includes(name) || (roles[0] === 'server' && roles[1] === 'client');
      };
      const records = SIDES.flatMap((side) => texts.sides[side].definitions.procedures).filter((record) =>
        machinesOf(texts, record).some(
          ({ families, role }) => families.some(isOwn) && (role === 'floor') === !!cast.floor,
        ),
      );
      const formulas = [...texts.specs.after.timers.all].flatMap(({ name, formula }) =>
        formula && records.some((record) => texts.namesOf(record).has(name)) ? formula.text : [],
      );
      const names = [texts.namesIn(formulas), ...records.map((record) => texts.namesOf(record))];
      const isRead = (key: string): boolean => cast.hasGroup && names.some((some) => some.has(`group.${key}`));
      groupKeys.set(cast, Object.keys(OTHER_GROUP_VALUES).filter(isRead));
    }
    return groupKeys.get(cast)!;
  }

  /** For the first of each message that a UE sends after the last act, and for all that it sends from then on. */
  private faults({ plan, sent }: Trial): Choice[] {
    const since = chosen(plan, 'act').at(-1)?.at ?? 0;
    const after = since > 0 ? { after: spellDuration(since) } : {};
    const rules = sent.flatMap(({ t, message, from, to, multicast, protocol }): Fields[] => {
      if (t < since) return [];
      const one = plan.cast.ues > 2 && multicast ? UES.filter((ue) => ue !== from).map((ue) => ({ to: ue })) : [];
      const route = { from, ...(!multicast && plan.cast.ues > 2 && { to }), ...after };
      const all = [
        { drop: 'any', from, ...after },
        ...[{}, ...one].map((only) => ({ drop: message, ...route, ...only })),
      ];
      if (protocol === 'rtp' || (plan.cast.floor && protocol !== 'floor')) return all;
      const first = { ...route, nth: 1 };
      return [
        { drop: message, ...first },
        ...all,
        { duplicate: message, ...first },
        { delay: message, by: spellDuration(DELAY_MS), ...first },
      ];
    });
    const distinct = new Map(rules.map((fields) => [JSON.stringify(fields), fields]));
    for (const { fields } of chosen(plan, 'fault')) distinct.delete(JSON.stringify(fields));
    return [...distinct.values()].map((fields) => ({ kind: 'fault', fields }));
  }
}

/** What some user could do now, to which a procedure would answer. */
function actionsAt({ scenario, users }: Bench, cast: Cast): Fields[] {
  const ues = scenario.nodes.filter(({ isServer }) => !isServer);
  const argumentsOf = (indication: Indication): UserAction['args'][] =>
    variantsOf(indication).map((args) =>
      cast.floor && 'floorControl' in args ? { ...args, floorControl: true } : args,
    );
  return ues.flatMap((node) =>
    node.spec.indications.all.flatMap((indication) => {
      const { family, callee } = indication;
      if (!cast.families.includes(family.name)) return [];
      const peers = callee || (hasPeer(family) && ues.length > 2) ? ues.filter((peer) => peer !== node) : [undefined];
      const group = family.per === 'group' ? node.groups[0] : undefined;
      return argumentsOf(indication).flatMap((args) =>
        peers.flatMap((peer) => {
          const action = { indication, args: callee ? { ...args, to: peer!.id } : args, peer, group };
          const site = users.route(node, action);
          if (typeof site === 'string' || !users.accepts(site, action)) return [];
          return { ue: node.name, ...spellAction({ ...action, group: undefined }) };
        }),
      );
    }),
  );
}
