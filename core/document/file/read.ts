import { at, LIMITS, Mistake, refuse } from '../../text/index.ts';
import { documentIn } from './archive.ts';
import { coverOf } from './cover.ts';
import { readDoc } from './doc/read.ts';
import { isPackage, readDocx } from './docx/read.ts';
import { kindOf } from './kinds.ts';
import { megabytes } from './mistakes.ts';
import type { Paper, Progress } from './paper.ts';
import { readPlain } from './plain.ts';
import { type Allowance, Zip } from './zip.ts';

function read(bytes: Uint8Array, file: string, progress: Progress, allowance: Allowance, depth: number): Paper {
  return at({ file }, () => {
    if (bytes.length > LIMITS.documentBytes) {
      throw new Mistake(`the file is larger than the limit of ${megabytes(LIMITS.documentBytes)}`);
    }
    const kind = kindOf(bytes, file);
    if (kind === 'text') return { format: 'text', ...readPlain(bytes, file) };
    if (kind === 'compound') return { format: 'doc', ...readDoc(bytes, progress) };
    const zip = new Zip(bytes, allowance);
    if (isPackage(zip)) return { format: 'docx', ...readDocx(zip, progress) };
    if (depth === LIMITS.nestedZips) throw new Mistake(`zips are nested deeper than the limit of ${LIMITS.nestedZips}`);
    const { entry, warnings } = documentIn(zip);
    const paper = read(zip.read(entry), `${file}/${entry.name}`, progress, allowance, depth + 1);
    return { ...paper, warnings: [...warnings, ...paper.warnings] };
  });
}

/**
 * Reads a .docx, a .doc, plain text or a zip around one of them, whatever the file is called.
 * Throws `BadInput` with the cause. `progress` is told a rising share, at most about 100 times, and last of all 1.
 */
export function readPaper(bytes: Uint8Array, file: string, progress?: (share: number) => void): Paper {
  let told = 0;
  const tell: Progress = (share) => {
    if (share >= told + 0.01 && share < 1) progress?.((told = share));
  };
  const paper = read(bytes, file, tell, { bytes: LIMITS.unpackedBytes }, 0);
  if (!paper.paragraphs.some(({ spans }) => spans.some(({ text }) => text.trim()))) {
    const reasons = paper.format === 'text' ? [] : paper.warnings;
    refuse({ file }, ['the document is empty', ...reasons].join('; '));
  }
  const cover = coverOf(paper.paragraphs);
  progress?.(1);
  return cover ? { ...paper, cover } : paper;
}
