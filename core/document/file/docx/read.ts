import { type Comment, type Content, finish } from '../draft.ts';
import { damaged, notWord } from '../mistakes.ts';
import { Omissions } from '../omissions.ts';
import type { Progress } from '../paper.ts';
import type { Entry, Zip } from '../zip.ts';
import { Looks } from './looks.ts';
import { Story } from './story.ts';
import { parsePart, readTree, valueOf } from './xml.ts';

export const isPackage = (zip: Zip): boolean => Boolean(zip.find('[Content_Types].xml') ?? zip.find('_rels/.rels'));

function resolved(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith('/') ? target : folder + target).split('/')) {
    if (step === '..') steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** The names of the parts that a part refers to, by the last word of their type, which strict files share. */
function relationsOf(zip: Zip, part: string): Map<string, string> {
  const folder = part.slice(0, part.lastIndexOf('/') + 1);
  const relations = new Map<string, string>();
  for (const relation of readTree(zip, zip.find(`${folder}_rels/${part.slice(folder.length)}.rels`))?.children ?? []) {
    const [type = '', target = ''] = [valueOf(relation, 'Type'), valueOf(relation, 'Target')];
    if (valueOf(relation, 'TargetMode') !== 'External')
      relations.set(type.split('/').at(-1)!, resolved(folder, target));
  }
  return relations;
}

function mainPart(zip: Zip): Entry {
  const relations = relationsOf(zip, '');
  if (relations.has('document')) notWord('a Visio drawing');
  if (relations.has('fixedrepresentation')) notWord('an XPS file');
  const name = relations.get('officeDocument') ?? 'word/document.xml';
  if (name.startsWith('xl/')) notWord('an Excel workbook');
  if (name.startsWith('ppt/')) notWord('a PowerPoint presentation');
  return zip.find(name) ?? damaged('the part that holds its text is missing');
}

export function readDocx(zip: Zip, progress: Progress): Content {
  const main = mainPart(zip);
  const omissions = new Omissions();
  const relations = relationsOf(zip, main.name);
  const part = (type: string): Entry | undefined => {
    const name = relations.get(type);
    const entry = name === undefined ? undefined : zip.find(name);
    if (name !== undefined && !entry) omissions.note(`the part that holds the document's ${type} is missing`);
    return entry;
  };
  const looks = new Looks(readTree(zip, part('styles')), readTree(zip, part('numbering')));
  const notes = new Map<string, Comment>();
  for (const entry of ['comments', 'footnotes', 'endnotes'].map(part)) {
    if (entry) parsePart(zip, entry, new Story(looks, omissions, notes));
  }
  const story = new Story(looks, omissions, notes);
  parsePart(zip, main, story, progress);
  return finish(story.end(), omissions);
}
