import { strFromU8 } from 'fflate';
import { Mistake, quote } from '../../text/index.ts';
import { isLockName, saveAsDocx } from './kinds.ts';
import { notWord } from './mistakes.ts';
import type { Entry, Zip } from './zip.ts';

/** Best first: a Word file beside its PDF, its attachments or a read-me is the one that was meant. */
const CANDIDATES = [/\.doc[xm]?$/i, /\.zip$/i, /\.(pdf|rtf|odt|pptx?|xlsx?)$/i, /\.txt$/i];

const isLitter = ({ name }: Entry): boolean => /(^|\/)(__MACOSX\/|\._)|\/$/.test(name) || isLockName(name);

const listed = (entries: readonly Entry[]): string =>
  [...entries.slice(0, 8).map(({ name }) => quote(name)), ...(entries.length > 8 ? ['…'] : [])].join(', ');

function refuseOpenDocument(zip: Zip): void {
  const entry = zip.find('mimetype');
  const type = entry && entry.size < 100 ? strFromU8(zip.read(entry)) : '';
  if (type.includes('opendocument.text')) saveAsDocx('an OpenDocument text');
  if (type.includes('opendocument')) notWord('an OpenDocument spreadsheet, presentation or drawing');
}

/** The one document in a zip such as 3GPP's, and a warning if anything else that might be one lies beside it. */
export function documentIn(zip: Zip): { entry: Entry; warnings: string[] } {
  refuseOpenDocument(zip);
  const files = zip.entries.filter((entry) => !isLitter(entry));
  const ranks = CANDIDATES.map((ending) => files.filter(({ name }) => ending.test(name)));
  const best = ranks.find((rank) => rank.length) ?? [];
  const [entry] = best;
  if (!entry)
    throw new Mistake(files.length ? `the zip holds no Word document, only ${listed(files)}` : 'the zip is empty');
  if (best.length > 1) {
    throw new Mistake(`the zip holds ${best.length} documents (${listed(best)}); unpack it, and open the one you mean`);
  }
  const others = ranks.flat().filter((other) => other !== entry);
  return {
    entry,
    warnings: others.length ? [`of the zip, ${quote(entry.name)} was read, and not ${listed(others)}`] : [],
  };
}
