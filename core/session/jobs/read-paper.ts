// A document's paragraphs, for a scenario to keep. They are parsed again at each click, so their size matters.
import { paragraphsOf, readDocument } from '../../document/index.ts';
import { parsePaper, printPaper } from '../../document/kept.ts';
import { definitionsOf } from '../../spec/index.ts';
import { at, LIMITS, refuse } from '../../text/index.ts';

const KEPT_WHOLE = 500_000;
/** The rest is for the scenario itself, and for the indentation. */
const MOST_KEPT = 0.8 * LIMITS.yamlBytes;
const SHARE_OF_FILE = 0.7;

function withoutForeign(paragraphs: string, name: string): string {
  const paper = parsePaper(paragraphs);
  const { clauses } = readDocument(paper, { name, side: 'after', base: definitionsOf('published') }).reading;
  const foreign = clauses.filter(({ kind }) => kind === 'foreign');
  if (foreign.length === 0) return paragraphs;
  const cut = new Set(foreign.flatMap((clause) => clause.paragraphs.slice(1)));
  const warning = `${foreign.length.toLocaleString('en')} clauses are about machines that the bench lacks, and only their headings are kept.`;
  return printPaper({
    ...paper,
    paragraphs: paper.paragraphs.filter((_, index) => !cut.has(index)),
    warnings: [...paper.warnings, warning],
  });
}

export function keptParagraphs(bytes: Uint8Array, name: string, progress: (share: number) => void): string {
  const whole = paragraphsOf(bytes, name, (share) => progress(share * SHARE_OF_FILE));
  const kept = whole.length <= KEPT_WHOLE ? whole : at({ file: name }, () => withoutForeign(whole, name));
  if (kept.length > MOST_KEPT)
    refuse(
      { file: name },
      'its procedures are more than a scenario can keep; open a part of it, or use "mcptt-bench read"',
    );
  return kept;
}
