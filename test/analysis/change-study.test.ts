import { describe, expect, test } from 'vitest';
import { compare, WatchedRun } from '../../core/analysis/index.ts';
import { asChangeFile, readingsOf } from '../../core/document/index.ts';
import { scenarioOf, studyChange } from '../../core/session/jobs/change-study.ts';
import { loadScenario, runScenario } from '../../core/sim/index.ts';
import { example } from '../request/requests.ts';
import { clause, inserted, REQUESTS, REWORDED, sourceOf } from './change-requests.ts';

const LONG = 120_000;

/** The clock stands still, but for jumping past the limit when `stopAt` holds. */
function study(source, stopAt?) {
  let now = 0;
  const reports = [];
  const gauges = { milliseconds: () => now, megabytes: () => 0 };
  const result = studyChange({ source, seconds: 60, megabytes: 1000 }, gauges, (soFar) => {
    reports.push(soFar);
    if (stopAt?.(soFar)) now = 1e9;
  });
  return { ...result, reports };
}
const runsOf = (source) => study(source, ({ phase }) => phase === 'defects');
const load = (result, item, side) => loadScenario(side, scenarioOf(result, item, side));
const brief = ({ steps }) =>
  steps.map(({ clause, label, change }) => [clause, label, change].filter(Boolean).join(' '));

describe('the runs of a change request', () => {
  test.each(Object.keys(REQUESTS))(
    '%s: every changed step is reached, and the scenarios replay it',
    (name) => {
      const result = runsOf(sourceOf(REQUESTS[name]));
      expect(result.steps.length).toBeGreaterThan(0);
      expect(result.steps.filter(({ reached, differs }) => !reached || !differs)).toEqual([]);
      expect(result.same).toBe(false);
      for (const run of result.runs) {
        const scenarios = { before: load(result, run, 'before'), after: load(result, run, 'after') };
        expect(compare(scenarios.before, scenarios.after).length).toBe(run.differenceCount);
        for (const { what, side, sentence, text } of run.reaches.map((index) => result.steps[index])) {
          expect(readingsOf(scenarios[side].spec)[0].sentences.find(({ id }) => id === sentence).text).toBe(text);
          const lit = [];
          runScenario(scenarios[side], { sink: (event) => event.kind === 'step' && lit.push(event.sentence) });
          if (what === 'step') expect(lit).toContain(sentence);
        }
      }
    },
    LONG,
  );

  test(
    'steps that are only renumbered, and rows that stay, are not changed',
    () => {
      expect(brief(runsOf(sourceOf(REQUESTS['P, an inserted step'])))).toEqual(['11.2.2.4.5.6 2 inserted']);
      expect(brief(study(sourceOf(REQUESTS['P, a timer and a counter']), () => true))).toEqual([
        'B.3.2 table altered',
        'C.2.1 table altered',
      ]);
    },
    LONG,
  );

  test('a document that is open on its before side is still studied from before to after', () => {
    const result = runsOf(sourceOf(REQUESTS['P, a deleted step'], 'before'));
    expect(result.steps).toMatchObject([{ change: 'deleted', side: 'before', reached: true }]);
    expect(result.runs[0].differences[0]).toMatchObject({ subject: 'media', a: { value: 'none' } });
  });

  test('the first run is reported before any defect is looked for', () => {
    const [first] = runsOf(sourceOf(REQUESTS['E, a new clause'])).reports;
    expect(first).toMatchObject({ phase: 'runs', complete: false, findings: [], runs: [{ reaches: [0, 1] }] });
  });

  test(
    'but what the change breaks does not wait for a step that is hard to show',
    () => {
      const breaks = ({ findings }) => findings.some(({ change }) => change === 'introduces');
      const { reports } = study(asChangeFile(example, 'example-cr.docx', 'after'), breaks);
      const first = reports.find(breaks);
      expect(first.phase).toBe('runs');
      expect(first.steps.filter(({ differs }) => !differs)).toHaveLength(1);
    },
    LONG,
  );
});

describe('what has nothing to show says so', () => {
  test('other words for the same step', () => {
    const result = study(sourceOf(REWORDED));
    expect(result).toMatchObject({
      same: true,
      hasUnread: false,
      complete: true,
      steps: [{ reached: true, differs: false }],
    });
    expect(result.verdict).toContain('alters only words');
  });

  test('a document without procedures', () => {
    const result = study(sourceOf([['Heading 1', '1\tScope'], 'This is about {-calls-}{+radios+}.']));
    expect(result).toMatchObject({
      same: true,
      runs: [],
      verdict: 'The document has no procedure that the bench can run.',
    });
  });

  test(
    'a step that no run can reach',
    () => {
      const opening = 'When in the "E1: Not in emergency state" state, upon expiry of timer TFE2, the MCPTT client:';
      const result = study(sourceOf(inserted('12.2.3.19\tNever', opening, '1)\tshall start timer TFE2.')));
      expect(result).toMatchObject({ same: true, complete: true, steps: [{ reached: false }, { reached: false }] });
      expect(result.verdict).toContain('Runs reach 0 of 2 changed steps.');
    },
    LONG,
  );

  test(
    'an unread step',
    () => {
      const opening = 'When in the "E2: Emergency state" state, upon expiry of timer TFE2, the MCPTT client:';
      const result = study(
        sourceOf(clause('12.2.3.19\tOdd', opening, '1)\tshall start timer TFE2;', '{+2)\tshall polish the aerial.+}')),
      );
      expect(result.steps).toMatchObject([{ label: '2', reached: false, why: expect.stringContaining('unread') }]);
      expect(result.verdict).toContain('the comparison is incomplete');
      expect(result.hasUnread).toBe(true);
    },
    LONG,
  );
});

describe('other kinds of change', () => {
  test(
    'a procedure that waits for a signal is studied like any other',
    () => {
      const result = runsOf('changes: [{ clause: 7.2.3.2.2, on: signal floor.originating, remove: set arbitrator }]');
      expect(result.steps).toMatchObject([{ change: 'deleted', differs: true }]);
    },
    LONG,
  );

  test('a change file stands against its base, even with an indication that the base lacks', () => {
    const result = runsOf(`
      base: stored-call-type
      changes:
        - { indication: private.mute, label: Mute }
        - { clause: 11.9, in: [P4], on: user private.mute, steps: [stop TFP5] }`);
    expect(result.revisions.before).toBe('stored-call-type');
    expect(result.runs.map(({ title }) => title)).toEqual(['alice calls bob, alice asks for "Mute"']);
    const [before, after] = ['before', 'after'].map((side) => load(result, result.runs[0], side));
    expect(compare(before, after)).toMatchObject([{ subject: 'TFP5', b: { value: 'stops' } }]);
  });

  test(
    'a condition is tried with the profile key that it reads',
    () => {
      const result = runsOf('changes: [{ term: mayEmergency, means: group.allowEmergency }]');
      expect(result.steps).toMatchObject([{ what: 'row', differs: true }]);
      expect(result.runs[0].title).toContain('alice has emergencyGroupCall false');
    },
    LONG,
  );

  test(
    'a plain text stands against the base, and what it only repeats is no change',
    () => {
      const lines = REQUESTS['P, an inserted step'].map((line) =>
        [line]
          .flat()
          .at(-1)
          .replace(/\{-.*?-\}|\{\+|\+\}/g, ''),
      );
      const result = runsOf(asChangeFile(new TextEncoder().encode(lines.join('\n')), 'text.txt', 'after'));
      expect(result.revisions.before).toBe('published');
      expect(result.steps.filter(({ side }) => side === 'after')).toMatchObject([{ label: '2', differs: true }]);
    },
    LONG,
  );

  test(
    'a change that stops the clock is reported, and not thrown',
    () => {
      const result = study('changes: [{ timer: TFE2, default: 0ms }]');
      expect(result).toMatchObject({ same: false, complete: false });
      expect(result.verdict).toContain('the clock never advances');
    },
    LONG,
  );
});

describe('defects', () => {
  test.each([
    ['P, an inserted step', 'mends', 'stray-timer'],
    ['P, a deleted step', 'introduces', 'media-left-up'],
  ])(
    '%s %s a %s, which is seen on one side only',
    (name, change, property) => {
      const result = study(sourceOf(REQUESTS[name]), ({ findings }) => findings.length > 0);
      const changed = result.findings.filter((finding) => finding.change !== 'keeps');
      expect(changed[0]).toMatchObject({ change, property });
      expect(changed.every((finding) => finding.change === change)).toBe(true);
      for (const side of ['before', 'after']) {
        const [scenario, causes] = [load(result, changed[0], side), []];
        const run = new WatchedRun(scenario, { onFinding: ({ cause }) => causes.push(cause) }).runUntil(scenario.until);
        expect(run.bench.failures).toEqual([]);
        expect(causes.includes(changed[0].cause)).toBe(side === changed[0].side);
      }
    },
    LONG,
  );

  test('a search that is cut short claims nothing', () => {
    const result = runsOf(sourceOf(REQUESTS['P, a deleted step']));
    expect(result).toMatchObject({ findings: [], complete: false, stopped: 'the time limit of 60 s' });
  });
});

test(
  'an omission that the old text has in other clauses is still introduced in this one',
  () => {
    const change = { changes: [{ clause: '11.2.2.4.5.4', remove: 'end media' }] };
    const introduced = study(JSON.stringify(change)).findings.filter((finding) => finding.change === 'introduces');
    expect(introduced).toMatchObject([{ defect: 'private-media-left-up', clauses: ['11.2.2.4.5.4'] }]);
  },
  LONG,
);
