// Keeps one effect for all the steps that do the same, which spares both memory and the processor's cache.
import type { Charge, Culprit } from '../findings.ts';
import type { StepNotes } from '../step-notes.ts';
import { Trie } from './interning.ts';
import type { Effect } from './outcome.ts';

type Path = Trie<Effect>;

const named = (path: Path, culprit: Culprit | undefined): Path => path.at(culprit?.clause).at(culprit?.title);

function charged(from: Path, charges: readonly Charge[]): Path {
  let path = from.at(charges.length);
  for (const { cause, violation, culprits } of charges)
    path = culprits.reduce(named, path.at(cause).at(violation.detail()).at(culprits.length));
  return path;
}

function noted(from: Path, notes: StepNotes): Path {
  const { received, indicated, expired, calls, floors, moves, news } = notes;
  let path = named(from, notes.prime).at(notes.ue).at(notes.floorMoved).at(received?.site);
  if (received) path = path.at(received.message).at(received.from);
  path = path.at(indicated?.[0]);
  if (indicated) path = path.at(indicated[1].do).at(indicated[1].args.type);
  path = path.at(4 * Number(notes.byUser) + 2 * Number(notes.isRoutine) + Number(notes.answersUnpresented));
  for (const { site, charges } of calls) path = charged(path.at(site), charges);
  for (const { site, charges } of floors) path = charged(path.at('floor').at(site), charges);
  if (floors.length > 0) path = path.at(expired?.timer).at(expired?.duration);
  for (const { site, from: left, to, by } of moves) path = named(path.at(left).at(to).at(site), by);
  for (const { site, by } of news) path = named(path.at('news').at(site), by);
  return charged(path, notes.charges);
}

export class Effects {
  private root: Path = new Trie();

  like(effect: Effect): Effect {
    const { notes, kept, stopped, acts } = effect;
    let path = noted(this.root, notes).along(stopped);
    path = kept ? path.along(kept) : path.at(undefined);
    for (let added = effect.draws; added; added = added.others) path = path.at(added.purpose).at(added.count);
    for (const act of acts) {
      if (!act.running) {
        path = path.at(act.datagram).at(act.to);
        continue;
      }
      const { running, place, lot } = act;
      path = path.at(running.timer).at(running.key).at(running.startedBy).at(place);
      path = lot
        ? path
            .at(lot.lottery)
            .at(lot.position)
            .along(lot.lottery.reads.map((index) => lot.values[index]))
        : path.at(running.duration);
    }
    return (path.item ??= effect);
  }

  clear(): void {
    this.root = new Trie();
  }
}
