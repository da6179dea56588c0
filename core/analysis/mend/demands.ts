// What a repaired text owes to each step of an ordinary use.
//  - Where a step went well, whatever it changed has to change in the same way, no later and with the same messages,
//    and its call stays up.
//  - Where it left something over, whatever it changed still has to change.
//  - Where it did harm, only its purpose counts, as far as that was reached: a call, an upgrade, a cancel, and
//    the user's first message.
import type { Scenario } from '../../sim/index.ts';
import { TONES, type State } from '../../spec/index.ts';
import type { Doing } from './moves.ts';
import type { Outcome, Pace, Run, Stand } from './play.ts';

/** What has to be so after a step: `is` this value, or else at least no longer `was`. */
export interface Demand {
  readonly key: string;
  readonly was: string | undefined;
  readonly is?: { readonly value: string | undefined };
  /** It is entered no later than this. */
  readonly by?: number | undefined;
}

export interface Stage {
  /** Time passes, if nobody acts. */
  readonly act: Doing | undefined;
  readonly end: number;
  readonly stand: Stand;
  readonly demands: readonly Demand[];
  /** By `UE|state`, where a new call got to on its way, even if it came to nothing. */
  readonly through: readonly string[];
  readonly isClean: boolean;
}

export interface Use extends Run {
  readonly stages: readonly Stage[];
  readonly before: Outcome;
}

/** What it counts, as a difference, that a use takes more messages. */
const MORE_TRAFFIC = 0.02;

const isState = (key: string): boolean => !/\|(timer .*|media|list)$/.test(key);
export const ueOf = (key: string): string => key.split('|').slice(0, -3).join('|');
export const changes = (from: Stand, to: Stand): string[] =>
  [...new Set([...from.keys(), ...to.keys()])].filter((key) => from.get(key) !== to.get(key));

const isSentByAnother = (key: string, { sent }: Pace): boolean =>
  [...sent].some((other) => other.endsWith(key.slice(key.lastIndexOf('|')))) && !key.includes('|SIP ');

const isUp = (stand: Stand, ue: string): boolean =>
  [...stand.keys()].some((key) => key.endsWith('|media') && ueOf(key) === ue);

/** Undefined if the use is served as before; else the time by which it has failed. Also, how often it differs. */
export function judgeUse(
  { stages, before, scenario }: Use,
  { stands, paces, acts }: Outcome,
): { lostAt?: number; differences: number } {
  let differences = 0;
  for (const [index, { act, end, stand, demands, through, isClean }] of stages.entries()) {
    const [now, pace] = [stands[index]!, paces[index]!];
    const isMet = ({ key, was, is, by = Infinity }: Demand): boolean =>
      is
        ? now.get(key) === is.value && (pace.entered.get(`${ueOf(key)}|${is.value}`) ?? 0) <= by
        : now.get(key) !== was;
    const isRefused = act && !acts.some(({ t, accepted }) => t === act.at && accepted);
    const isCut = [...pace.silenced].some((ue) => !before.paces[index]!.silenced.has(ue) && isUp(now, ue));
    const { unsent, sent } = before.paces[index]!;
    // Who repeats a periodic message is a matter of chance, and what is sent after a loss is a matter of need.
    const isSilent =
      act &&
      scenario.faults.length === 0 &&
      [...sent].some(
        (key) =>
          (isClean || (key.startsWith(`${act.node.name}|`) && key === [...sent][0])) &&
          !pace.sent.has(key) &&
          !isSentByAnother(key, pace),
      );
    const isMute = isSilent || (isClean && pace.unsent > unsent);
    if (isRefused || isCut || isMute || !demands.every(isMet) || !through.every((key) => pace.entered.has(key)))
      return { lostAt: end, differences };
    // From here on the two runs have parted, and the later demands no longer apply.
    if (changes(stand, now).some(isState)) return { differences: Number(isClean) };
    if (pace.messages > before.paces[index]!.messages && (isClean || !scenario.faults.length))
      differences = MORE_TRAFFIC;
  }
  return { differences };
}

export function demandsOf(
  { nodes }: Scenario,
  act: Doing | undefined,
  from: Stand,
  to: Stand,
  verdict: 'clean' | 'latent' | 'harmful',
  wasClean: boolean,
): Demand[] {
  const stateOf = (key: string, stand: Stand): State | undefined =>
    isState(key) ? nodes.find(({ name }) => name === ueOf(key))!.spec.states.find(stand.get(key) ?? '') : undefined;
  const rank = (state: State | undefined): number => TONES.indexOf(state?.type ?? 'basic');
  const hasCall = (key: string): boolean =>
    [...to.keys()].some((other) => other.startsWith(key.replace(/[^|]*$/, '')) && stateOf(other, to)?.call === 'up');
  const role = act?.indication.role;
  const asked = TONES.find((tone) => tone !== 'basic' && tone === act?.args.type);
  return [...new Set([...from.keys(), ...to.keys()])].flatMap((key): Demand | [] => {
    const [was, value] = [from.get(key), to.get(key)];
    const [left, reached] = [stateOf(key, from), stateOf(key, to)];
    const exactly = { key, was, is: { value } };
    const stays = key.includes('|timer ')
      ? verdict === 'clean' && wasClean
      : role && reached?.call === 'up' && verdict !== 'harmful';
    if (was === value) return stays ? exactly : [];
    // A call that did not get the type that its user asked for has no claim to the one that it got.
    if (reached?.type && asked && reached.type !== asked && role === 'start') return { key, was };
    const isPurpose =
      role === 'cancel'
        ? reached && rank(reached) < rank(left)
        : role && (reached?.call === 'up' || rank(reached) > rank(left));
    if (isPurpose && (verdict === 'clean' || role !== 'start' || reached?.call)) return exactly;
    if (key.includes('|timer ')) return verdict === 'clean' && value ? exactly : [];
    if (verdict === 'clean') return exactly;
    // Media that outlives its call is no service.
    if (key.endsWith('|media') && value && !hasCall(key)) return [];
    const isOwn = act && (role ? key.endsWith('|list') : isState(key) && ueOf(key) === act.node.name);
    return verdict === 'latent' || isOwn ? { key, was } : [];
  });
}
