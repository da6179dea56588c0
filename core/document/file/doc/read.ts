import { type Content, type Draft, finish, noteText } from '../draft.ts';
import { damaged } from '../mistakes.ts';
import type { Octets } from '../octets.ts';
import { Omissions } from '../omissions.ts';
import type { Progress } from '../paper.ts';
import { Looks } from './looks.ts';
import { type Shared, Story } from './story.ts';
import { type Range, rangeAfter, rangesOf, type StoryName, Streams } from './streams.ts';
import { Text } from './text.ts';

/** The sizes of the tables' records. */
const [SECTION, NOTE, COMMENT, SHAPE, BOX] = [12, 2, 30, 26, 22];

/** Reads the items of a story, such as the comments. `ranges` count from the start of that story. */
function itemsOf(shared: Shared, name: StoryName, ranges: readonly Range[]): Draft[][] {
  const story = shared.streams.story(name);
  return ranges.map(({ start, end }) => {
    if (end < start) damaged(`its ${name} are out of order`);
    return new Story(shared).read(story.start + start, Math.min(story.start + end, story.end));
  });
}

function authorsOf(table: Octets): string[] {
  const authors: string[] = [];
  for (let at = 0; at < table.length; at += 2 + 2 * table.u16(at)) authors.push(table.utf16(at + 2, table.u16(at)));
  return authors;
}

function readNotes(
  shared: Shared,
  kind: 'footnote' | 'endnote' | 'comment',
  authorOf: (record: Octets) => string,
): void {
  const { streams, notes } = shared;
  const references = rangesOf(streams.table(`${kind}References`), kind === 'comment' ? COMMENT : NOTE);
  const texts = rangesOf(streams.table(`${kind}Texts`), 0).slice(0, references.length);
  for (const [index, drafts] of itemsOf(shared, `${kind}s`, texts).entries()) {
    const { start, data } = references[index]!;
    notes.set(start, { author: authorOf(data), text: noteText(drafts) });
  }
}

function readBoxes(shared: Shared): void {
  const { streams, boxes } = shared;
  const anchors = rangesOf(streams.table('shapes'), SHAPE)
    .map(({ start, data }) => ({ position: start, end: data.u32(0) }))
    .sort((one, other) => one.end - other.end);
  // The last record is a dummy.
  const ranges = rangesOf(streams.table('boxTexts'), BOX).slice(0, -1);
  for (const [index, drafts] of itemsOf(shared, 'boxes', ranges).entries()) {
    const { data } = ranges[index]!;
    const isSpare = data.u16(8) !== 0;
    if (isSpare) continue;
    // Only a group has an anchor, and the shapes in it are numbered on from its own number.
    const position = anchors[rangeAfter(anchors, data.u32(14)) - 1]?.position ?? -1;
    const box = boxes.get(position) ?? [];
    // Each box ends in one mark more than it has paragraphs.
    for (const draft of drafts.at(-1)?.pieces.length ? drafts : drafts.slice(0, -1)) box.push(draft);
    boxes.set(position, box);
  }
}

/** Reads the binary format of Word 97 to 2003, [MS-DOC]. */
export function readDoc(bytes: Uint8Array, progress: Progress): Content {
  const streams = new Streams(bytes);
  const omissions = new Omissions();
  const shared: Shared = {
    streams,
    text: new Text(streams),
    looks: new Looks(streams, omissions),
    omissions,
    sectionEnds: new Set(rangesOf(streams.table('sections'), SECTION).map(({ end }) => end)),
    notes: new Map(),
    boxes: new Map(),
    counts: { paragraphs: 0, tables: 0 },
  };
  const authors = authorsOf(streams.table('commentAuthors'));
  readNotes(shared, 'comment', (record) => authors[record.u16(20)] ?? '');
  readNotes(shared, 'footnote', () => 'Footnote');
  readNotes(shared, 'endnote', () => 'Endnote');
  readBoxes(shared);
  const body = new Story(shared).read(0, streams.story('body').end, progress);
  const strays = [...shared.boxes.values()].flat();
  if (strays.length) omissions.note('the place of some text boxes was not found, so their text stands at the end');
  return finish([...body, ...strays], omissions);
}
