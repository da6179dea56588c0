import { readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { watchFiles } from '../../host/watch.ts';
import { workspace } from '../tools.ts';

test('a watch follows a file through the saves of Word, which swaps it for a temporary one', async () => {
  const { path } = workspace({ 'cr.docx': 'text 0' });
  const file = path('cr.docx');
  let seen;
  const look = () => {
    try {
      seen = readFileSync(file, 'utf8');
    } catch {
      seen = 'missing';
    }
  };
  const sees = (text) => expect.poll(() => seen, { timeout: 30_000 }).toBe(text);
  onTestFinished(watchFiles([file], look));
  await sees('text 0');

  for (const [text, isSlow] of [
    ['text 1', false],
    ['text 2', true],
    ['text 3', false],
  ]) {
    // Neither the size nor the time gives the new file away.
    const { atime, mtime } = statSync(file);
    writeFileSync(path('~WRD0001.tmp'), text);
    utimesSync(path('~WRD0001.tmp'), atime, mtime);
    renameSync(file, path('~WRL0002.tmp'));
    if (isSlow) await sees('missing');
    renameSync(path('~WRD0001.tmp'), file);
    rmSync(path('~WRL0002.tmp'));
    await sees(text);
  }
});
