// What the host has sent, and what only the window knows. There is no protocol logic here or anywhere in the window.
import { useEffect, useState } from 'react';
import { create } from 'zustand';
import type { Command } from '../core/session/protocol/commands.ts';
import type { PaperStatus } from '../core/session/protocol/paper-views.ts';
import type {
  Answers,
  Bridge,
  ClockView,
  HostView,
  DocumentView,
  JobView,
  MomentView,
  UeView,
  Update,
} from '../core/session/protocol/views.ts';
import type { Problem } from '../core/text/problem.ts';

export type Tab = 'clause' | 'message' | 'values' | 'scenario' | 'checks' | 'breakpoints' | 'xstate';

export type DialogState =
  | { readonly kind: 'gallery' | 'compare' | 'procedures' | 'sweep' | 'shortcuts' | 'inject' | 'change' | 'request' }
  | { readonly kind: 'name'; readonly ue?: string | undefined }
  | { readonly kind: 'export'; readonly graph?: string; readonly compare?: [string, string]; readonly sweep?: boolean }
  | { readonly kind: 'ue' | 'group'; readonly name: string }
  | { readonly kind: 'graph'; readonly ue: string; readonly call: number; readonly machine: string };

export interface Editing {
  readonly id: number;
  readonly title: string;
  readonly source: string;
  readonly ue: string | undefined;
  /** What is wrong with the text. While there is something, the scenario does not have it. */
  readonly problems: readonly Problem[];
}

interface State {
  readonly document: DocumentView;
  readonly clock: ClockView;
  readonly moment: MomentView;
  readonly host: HostView;
  readonly ues: ReadonlyMap<string, UeView>;
  readonly jobs: { readonly [Kind in JobView['kind']]?: (JobView & { kind: Kind }) | undefined };
  readonly toast: { readonly text: string; readonly isError: boolean } | undefined;
  readonly dialog: DialogState | undefined;
  readonly tab: Tab;
  readonly editing: Editing | undefined;
  readonly presenting: boolean;
  /** The search for defects has the middle of the window, and this is its form. */
  readonly exploring: boolean;
  /** The repairs have it, in front of the search. */
  readonly mending: boolean;
  readonly search: Readonly<Record<'indications' | 'drops' | 'family' | 'before', string>>;
  /** Rises when the user asks for the step to blame, and is 0 once they ask for another part of a defect. */
  readonly blameAsked: number;
  /** The scenario as it was when the last sweep began. */
  readonly swept: Pick<DocumentView, 'name' | 'revision' | 'text'> | undefined;
  readonly paperStatus: PaperStatus;
  /** What the middle shows while a document is open. */
  readonly stage: 'paper' | 'graphs';
  /** A file is being held over the window. */
  readonly dragging: boolean;
}

// The host's parts are missing until it has said hello, and the app draws nothing before that.
export const useBench = create(
  () =>
    ({
      ues: new Map(),
      jobs: {},
      tab: 'clause',
      presenting: false,
      exploring: false,
      mending: false,
      search: { indications: '2', drops: '1', family: '', before: '' },
      blameAsked: 0,
      stage: 'paper',
      paperStatus: { followed: [] },
    }) as unknown as State,
);
export const { setState: set, getState: get } = useBench;

let host: Bridge;

export function connect(bridge: Bridge, onMenu: (item: string) => void): void {
  host = bridge;
  bridge.subscribe(({ ues, job, toast: text, menu, opened, ...views }: Update) => {
    set((state) => ({
      ...views,
      // The native menu reaches the host without passing here.
      ...(views.document &&
        state.toast?.isError &&
        views.document.text !== state.document.text && { toast: undefined }),
      ...(ues?.length && { ues: new Map([...state.ues, ...ues.map((ue) => [ue.name, ue] as const)]) }),
      ...(job && { jobs: { ...state.jobs, [job.kind]: job } }),
    }));
    if (opened)
      set({ stage: 'paper', exploring: false, mending: false, tab: 'clause', dialog: undefined, toast: undefined });
    if (opened) leaveEditor();
    if (text) toast(text);
    if (menu) onMenu(menu);
  });
  send({ type: 'hello' });
}

/** The pane opens once the host has begun, since it may first ask about unsaved work. */
export function mend(command: Command & { type: 'mendDefect' | 'mendFinding' | 'mendCase' }): void {
  const { mend: old } = get().jobs;
  const stop = useBench.subscribe(
    ({ jobs }) => jobs.mend !== old && jobs.mend?.running && (stop(), set({ mending: true, dialog: undefined })),
  );
  void ask(command).then(stop);
}

export const toast = (text: string, isError = false): void => set({ toast: { text, isError } });
export const showDialog = (dialog: DialogState | undefined): void =>
  set(({ toast: shown }) => ({ dialog, toast: shown?.isError ? undefined : shown }));

type Answer<Given extends Command> = Given['type'] extends keyof Answers ? Answers[Given['type']] : unknown;
type Outcome<Given extends Command> = { readonly value?: Answer<Given>; readonly error?: string };

export const request = <Given extends Command>(command: Given): Promise<Outcome<Given>> =>
  host.request(command) as Promise<Outcome<Given>>;

/** Like `request`, but it shows a refusal to the user, until they do the next thing. */
export async function ask<Given extends Command>(command: Given): Promise<Outcome<Given>> {
  if (get().toast?.isError) set({ toast: undefined });
  const outcome = await request(command);
  if (outcome.error !== undefined)
    toast(
      outcome.error.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()),
      true,
    );
  return outcome;
}

export const send = (command: Command): void => void ask(command);

/** Asks again whenever the question or `version` changes, and keeps the last answer meanwhile. */
export function useAnswer<Given extends Command>(
  command: Given | undefined,
  version: unknown,
  delay = 0,
): Outcome<Given> {
  const [outcome, setOutcome] = useState<Outcome<Given>>({});
  const question = JSON.stringify(command);
  useEffect(() => {
    if (!question) return undefined;
    let wanted = true;
    const put = (): void => void request(JSON.parse(question) as Given).then((answer) => wanted && setOutcome(answer));
    const timer = delay > 0 ? setTimeout(put, delay) : (put(), undefined);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [question, version, delay]);
  return question ? outcome : {};
}

let thinking = 0;

/** While this is on, the run's clock stands still, so that the time spent on a choice does not enter the script. */
export function useStillClock(on = true): void {
  useEffect(() => {
    if (!on) return undefined;
    if (thinking++ === 0) void request({ type: 'wait', on: true });
    return () => void (--thinking === 0 && request({ type: 'wait', on: false }));
  }, [on]);
}

export function useVocabulary(): Answers['vocabulary'] | undefined {
  return useAnswer(
    { type: 'vocabulary' },
    useBench(({ document, moment }) => `${document.runVersion} ${moment.lanes.length}`),
  ).value;
}

/** Changes whenever the cursor or the run does. */
export const useMomentVersion = (): string =>
  useBench(({ document, moment }) => `${document.runVersion} ${moment.step}`);

let edits = 0;

/** False if its text has a mistake: that is nowhere else, so the editor stays. */
export function leaveEditor(): boolean {
  if (get().editing?.problems.length) return false;
  set({ editing: undefined });
  return true;
}

export function editProcedure(title: string, source: string, ue: string | undefined): void {
  set({ tab: 'clause', dialog: undefined });
  if (leaveEditor()) set({ editing: { id: ++edits + (Date.now() % 1e9), title, source, ue, problems: [] } });
  else toast('This edit has a mistake. Mend it or discard it first.', true);
}
