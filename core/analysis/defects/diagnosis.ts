// What one finding comes to: its root, how serious it is, and its story in three sentences.
import { varied, type Note, type Scenario, type Severity, type Site } from '../../sim/index.ts';
import { spellStates } from '../call-properties.ts';
import type { Finding } from '../findings.ts';
import { unansweredRepeats } from './agreement-roots.ts';
import { blameOf, type Blame } from './blame.ts';
import { provocationOf } from './provocation.ts';
import type { Root } from './root.ts';
import { rootOf, unpresentedRoot } from './roots.ts';
import { Story, type Seen, type Turn } from './story.ts';
import { slug } from './words.ts';

export interface Diagnosis {
  /** The identifier of its defect. */
  readonly defect: string;
  /** Which of the defect's places it is seen in; empty if the defect has just one. */
  readonly place: string;
  readonly severity: Severity;
  /** Orders the findings of one severity, the worst first. */
  readonly rank: number;
  /** A user answers a call that was never presented, and without that there would be no finding. */
  readonly unpresented: boolean;
  /** Every copy of a message is lost, and without that there would be no finding. */
  readonly unavoidable: boolean;
  readonly trigger: string;
  readonly harm: string;
  readonly blame?: Blame | undefined;
  /** Captions for the provocation and the step to blame. */
  readonly marks: readonly Note[];
}

/** By what a user of the radio would suffer, the worst first. An author's own property goes before them all. */
const GRAVITY: readonly (readonly [RegExp, Severity])[] = [
  [/^unrequested-upgrade/, 'harmful'],
  [/^(cannot-cancel|upgrade-without-effect|(server-)?agreement.* (type|list)$)/, 'harmful'],
  [/^(agreement|two-talkers|floor-kept|talker-unheard|stuck|unanswered-request|server-agreement)/, 'harmful'],
  [/^(ignored-answer|stored-type|nothing-to-repeat|missing-timer|floor-agreement)/, 'latent'],
  [/^(stray-timer|media-left-up|never-forgotten)/, 'latent'],
  [/^ambiguous/, 'editorial'],
];

function gravityOf({ properties }: Scenario, { property, subject }: Finding): Pick<Diagnosis, 'severity' | 'rank'> {
  const own = properties.find(({ name }) => name === property);
  const rank = own ? -1 : GRAVITY.findIndex(([pattern]) => pattern.test(`${property} ${subject}`));
  return { severity: own?.severity ?? GRAVITY[rank]![1], rank };
}

const CALLS = { basic: 'an ordinary call', 'imminent-peril': 'an imminent peril call', emergency: 'an emergency call' };

function harmOf({ finding: { property, subject, detail }, sites: [a, b], world }: Seen): string {
  if (property !== 'agreement' || !a || !b) return detail;
  const states = (site: Site): string => `(${spellStates(world, site)})`;
  const call = (site: Site): string => {
    const type = site.family.typed && world.stateOf(site, site.family.typed).type;
    return `${type ? CALLS[type] : 'a call without a type'} ${states(site)}`;
  };
  if (subject.endsWith(' type')) return `${a.node.name} is left in ${call(a)}, and ${b.node.name} in ${call(b)}.`;
  if (!subject.endsWith(' existence')) return detail;
  return `${a.node.name} is left in a call ${states(a)} that ${b.node.name} is not in ${states(b)}.`;
}

/** The first answer to a call that was never presented, unless the finding is there without such answers too. */
function decisiveAnswer(story: Story, { finding, moment }: Seen): Turn | undefined {
  const answers = story.turns.filter((turn) => turn.answersUnpresented && turn.moment <= moment);
  if (answers.length === 0) return undefined;
  const { scenario } = story;
  const script = scenario.script.filter(
    (entry) =>
      entry.kind !== 'do' ||
      !answers.some(
        ({ t, site, trigger }) => t === entry.at && site.node === entry.node && trigger === entry.indication.trigger,
      ),
  );
  const without = new Story(varied(scenario, { script }), finding.t);
  return without.seen.some((other) => other.finding.cause === finding.cause) ? undefined : answers[0];
}

/** Without a loss, the same harm may come a little later. */
const LATER_MS = 5000;

/** The root of the same harm in the same run without its losses, if it is there too. */
function rootWithoutLoss(scenario: Scenario, { property, subject, ue, t }: Finding): Root | undefined {
  const faults = scenario.faults.filter(({ kind }) => kind !== 'drop');
  const story = new Story(varied(scenario, { faults }), t + LATER_MS);
  const seen = story.seen.find(
    ({ finding: one }) => !one.unavoidable && one.property === property && one.subject === subject && one.ue === ue,
  );
  return seen && rootOf(story, seen);
}

const outcomeOf = ({ id, place = '' }: Root): string => `${id} ${place}`;

/** `scenario` runs into the finding. Unless `setApart`, an answer to a call that was never presented is no excuse. */
export function diagnose(scenario: Scenario, finding: Finding, setApart = true): Diagnosis {
  const story = new Story(scenario, finding.t);
  const seen = story.find(finding);
  const { severity, rank } = gravityOf(scenario, finding);
  if (!seen) {
    const trigger = "The search's run could not be played again, so its root is not known.";
    const defect = slug(finding.family, finding.property, 'not replayed');
    const { unavoidable } = finding;
    return {
      defect,
      place: '',
      severity,
      rank,
      unpresented: false,
      unavoidable,
      trigger,
      harm: finding.detail,
      marks: [],
    };
  }
  const answer = setApart ? decisiveAnswer(story, seen) : undefined;
  // A lost answer is no excuse where the request is repeated, and could have been answered again.
  const avoidable = finding.unavoidable
    ? (unansweredRepeats(story, seen) ?? rootWithoutLoss(scenario, finding))
    : undefined;
  const unavoidable = finding.unavoidable && !avoidable;
  const outcome: Root = unavoidable
    ? { id: slug(finding.family, 'every copy lost') }
    : (avoidable ?? rootOf(story, seen));
  // A change may mend one outcome of such an answer, and keep the others.
  const root = answer ? { ...unpresentedRoot(answer), place: outcomeOf(outcome) } : outcome;
  const { sentence: trigger, marks } = provocationOf(story, seen);
  const blame = root.accused && blameOf(root.accused);
  const turn = root.accused?.turn;
  const harm = harmOf(seen);
  return {
    defect: root.id,
    place: root.place ?? '',
    severity: answer ? 'editorial' : unavoidable ? 'unavoidable' : severity,
    // Of the runs that are set apart, the shortest that does harm says most.
    rank: answer || unavoidable ? Number(severity !== 'harmful') : rank,
    unpresented: answer !== undefined,
    unavoidable,
    trigger,
    harm: root.link ? `${root.link}, and so ${harm.replace(/^(After|The)\b/, (word) => word.toLowerCase())}` : harm,
    blame,
    marks: turn ? [...marks, { at: turn.t, ue: turn.site.node.name, text: blame!.sentence }] : marks,
  };
}
