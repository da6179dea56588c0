// The built-in revisions. The build has parsed their files already.
import { Mistake, Names, shape, treeSource } from '../text/index.ts';
import { applyChanges } from './apply-changes.ts';
import { changeFile, type ChangeFile } from './change-shape.ts';
import { compile } from './compile.ts';
import type { Definitions } from './definitions.ts';
import departures from './revisions/departures.yaml';
import draft from './revisions/draft.yaml';
import implicitDowngrade from './revisions/implicit-downgrade.yaml';
import alert from './revisions/published/alert.yaml';
import broadcast from './revisions/published/broadcast.yaml';
import floor from './revisions/published/floor-control.yaml';
import groupType from './revisions/published/group-call-type.yaml';
import groupCall from './revisions/published/group-call.yaml';
import families from './revisions/published/families.yaml';
import messages from './revisions/published/messages.yaml';
import privateType from './revisions/published/private-call-type.yaml';
import privateCall from './revisions/published/private-call.yaml';
import profile from './revisions/published/profile.yaml';
import sipCalls from './revisions/published/sip-client-calls.yaml';
import sipPriority from './revisions/published/sip-client-priority.yaml';
import sipServer from './revisions/published/sip-server.yaml';
import readDraft from './revisions/read/draft.yaml';
import readFloor from './revisions/read/floor-control.yaml';
import readGroupType from './revisions/read/group-call-type.yaml';
import readImplicitDowngrade from './revisions/read/implicit-downgrade.yaml';
import readStoredCallType from './revisions/read/stored-call-type.yaml';
import released from './revisions/released.yaml';
import stage2 from './revisions/stage-2.yaml';
import storedCallType from './revisions/stored-call-type.yaml';
import type { Spec } from './spec.ts';

/** The host's files: the core has none of its own. */
export interface Files {
  /** The file that `path` means when it is written in the file `from`. */
  resolve(path: string, from: string): string;
  /** A document comes as a change file that keeps it. Throws a `Mistake` that says why the file cannot be read. */
  read(file: string): string;
}

export const NO_FILES: Files = {
  resolve: (path) => path,
  read: () => {
    throw new Mistake('there is no such file here');
  },
};

const BUILT_IN: Readonly<Record<string, readonly unknown[]>> = {
  draft: [draft, readDraft],
  'implicit-downgrade': [implicitDowngrade, readImplicitDowngrade],
  'stored-call-type': [storedCallType, readStoredCallType],
  published: [
    profile,
    departures,
    families,
    messages,
    privateCall,
    privateType,
    groupCall,
    groupType,
    readGroupType,
    broadcast,
    alert,
    // The text's procedures first, since a graph names an edge after the first that takes it.
    readFloor,
    floor,
    sipCalls,
    sipPriority,
    sipServer,
  ],
  'stage-2': [stage2],
};

/** The title of a change file that has none. */
export const UNTITLED = 'edited';

/** The versions of the text, oldest first; then stage 2. */
export const REVISIONS: Names<string> = Names.words('revision', Object.keys(BUILT_IN));

const builtInDefinitions = new Map<string, Definitions>();
const builtInSpecs = new Map<string, Spec>();

export function definitionsOf(name: string): Definitions {
  if (!builtInDefinitions.has(name)) {
    const files = BUILT_IN[name]!.map((tree) => shape.readShape(treeSource(name, tree), changeFile));
    const [{ base, title = name }] = files as [ChangeFile];
    const changes = files.flatMap((file) => file.changes ?? []);
    const definitions = applyChanges(base && definitionsOf(base.target as string), changes, true);
    const own = (released as Record<string, { clause: string }[] | undefined>)[name] ?? [];
    // What this revision has written anew since then has no earlier form in its base.
    const inherited = definitions.released.filter(
      ({ clause }) => !changes.some((one) => 'clause' in one && one.clause === clause),
    );
    builtInDefinitions.set(name, { ...definitions, title, released: [...inherited, ...own] });
  }
  return builtInDefinitions.get(name)!;
}

export function builtInRevision(name: string): Spec {
  if (!builtInSpecs.has(name)) builtInSpecs.set(name, compile(name, definitionsOf(name), true));
  return builtInSpecs.get(name)!;
}
