// The gallery: the scenarios that ship, built into every host.
import { fromBase64 } from '../../chart/index.ts';
import type { Files } from '../../spec/index.ts';
import { Mistake } from '../../text/index.ts';
import { selfContained } from '../editing/change-paths.ts';
import { ScenarioDocument, textOf } from '../editing/scenario-document.ts';
import type { HostView } from '../protocol/views.ts';
import type { OpenedFile } from './platform.ts';

const FOLDER = '../../../scenarios/';
const TEXTS = import.meta.glob<string>('../../../scenarios/**/*.yaml', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** Each is a `data:` address. */
const PAPERS = import.meta.glob<string>('../../../scenarios/*.docx', {
  query: '?url&inline',
  import: 'default',
  eager: true,
});

export function examplePaper(name: string): OpenedFile {
  const address = PAPERS[FOLDER + name];
  if (address === undefined) throw new Mistake(`there is no example named ${name}`);
  return { name, bytes: fromBase64(address.slice(address.indexOf(',') + 1)) };
}

export const FIRST_EXAMPLE = 'private-upgrade-lost';

const files: Files = {
  resolve: (path) => path,
  read(file) {
    const text = TEXTS[FOLDER + file];
    if (text === undefined) throw new Mistake(`there is no example named ${file}`);
    return text;
  },
};

export const exampleText = (name: string): string => selfContained(files.read(`${name}.yaml`), name, files);

/** The examples that need no revision of their own, without what they say about themselves, which a document may undo. */
export const plainExamples = (): string[] =>
  Object.entries(TEXTS)
    .filter(([path, text]) => !path.slice(FOLDER.length).includes('/') && !/\brevision:/.test(text))
    .sort(([a], [b]) => Number(a.includes('defect')) - Number(b.includes('defect')))
    .map(([, text]) => text.replace(/^(title|story|expect|notes):.*\n( .*\n)*/gm, ''));

const FAMILIES: Readonly<Record<string, string>> = {
  private: 'Private call',
  revision: 'Revisions',
  group: 'Group call',
  emergency: 'Emergency state and alerts',
  floor: 'Floor control',
  broadcast: 'Broadcast',
  sip: 'On-network',
};

export function listExamples(): HostView['examples'] {
  const names = Object.keys(TEXTS).map((path) => path.slice(FOLDER.length, -'.yaml'.length));
  return Object.entries(FAMILIES).flatMap(([prefix, family]) =>
    names
      .filter((name) => name.startsWith(`${prefix}-`))
      .map((name) => {
        const head = new ScenarioDocument(TEXTS[`${FOLDER}${name}.yaml`]!.match(/^(title|story):.*/gm)!.join('\n'));
        return { name, family, title: textOf(head.get(['title'])) ?? name, story: textOf(head.get(['story'])) ?? '' };
      }),
  );
}
