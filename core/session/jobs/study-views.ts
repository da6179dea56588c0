// A change's study, put into words for the window.
import { diffWords } from 'diff';
import type { Span } from '../../document/index.ts';
import type { StudyCase, StudyView } from '../protocol/paper-views.ts';
import type { StudiedFinding, StudiedRun, StudiedStep } from './change-study.ts';

export type Case = StudiedRun | StudiedFinding;

export function caseView(one: Case, id: number): StudyCase {
  if (!('reaches' in one)) {
    const about = [
      one.unpresented ? 'set apart' : one.severity,
      one.trigger.replace(/\.$/, ''),
      one.clauses.join(', '),
      one.inferred && 'rests on an inferred procedure',
    ];
    return { id, kind: one.change, title: one.detail, about: about.filter(Boolean).join(' · '), reaches: [] };
  }
  const { title, reaches, differenceCount: count } = one;
  const about = count === 0 ? 'Before and after are alike' : `${count} ${count === 1 ? 'difference' : 'differences'}`;
  return { id, kind: 'run', title, about, reaches };
}

export function stepView({
  clause,
  label,
  text,
  was,
  change,
  reached,
  differs,
  why,
}: StudiedStep): StudyView['steps'][number] {
  const words =
    change === 'altered'
      ? diffWords(was ?? text, text).map(({ value, added, removed }): Span =>
          added || removed ? { text: value, change: added ? 'inserted' : 'deleted' } : { text: value },
        )
      : [{ text, change }];
  return { clause, label, words, change, reached, differs, why };
}
