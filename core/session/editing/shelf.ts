// The user's own changes, which stay among the revisions after the scenario has turned to another.
import { loadRevision } from '../../document/index.ts';
import { changeFile, NO_FILES, type Spec } from '../../spec/index.ts';
import { Mistake, parseSource, shape } from '../../text/index.ts';
import type { ShelvedChange } from '../protocol/host-commands.ts';
import { UNNAMED } from '../views/scenario-view.ts';
import { ScenarioDocument } from './scenario-document.ts';

const PREFIX = '#change ';

export const isShelved = (revision: string): boolean => revision.startsWith(PREFIX);

/** Its change file. */
export function shelvedText(changes: readonly ShelvedChange[], name: string): string {
  const found = changes.find((one) => one.name === name);
  if (!found) throw new Mistake('that change is no longer among the revisions');
  return found.text;
}

/** As `shelvedText`, ready to run. */
export function shelvedSpec(changes: readonly ShelvedChange[], name: string): Spec {
  const target = shape.readShape(parseSource(name, shelvedText(changes, name)), changeFile);
  return loadRevision({ target, place: { file: name } }, NO_FILES);
}

export class Shelf {
  changes: readonly ShelvedChange[] = [];
  /** The user has worked on the scenario's present revision. */
  isWorkedOn = false;

  /** A later version takes the place of an earlier. Two that have no name are not known to be one, so both stay. */
  put(wanted: string, text: string): void {
    let title = wanted;
    const isOther = (one: ShelvedChange): boolean => one.title === title && one.text !== text;
    for (let count = 2; wanted.endsWith(UNNAMED) && this.changes.some(isOther); count++) title = `${wanted} (${count})`;
    this.forget(title);
    const titled = title === wanted ? text : new ScenarioDocument(text).set(['title'], title).toString();
    this.changes = [...this.changes, { name: PREFIX + title, title, text: titled }];
  }

  forget(title: string): void {
    this.changes = this.changes.filter((one) => one.title !== title);
  }
}
