import { unwatchFile, watchFile } from 'node:fs';

const INTERVAL_MS = 700;
/** A save can take several steps, between which the file is missing or half written. */
const SETTLE_MS = 200;

/** Polling survives programs that save by renaming, which a native watch does not. Returns a function that stops it. */
export function watchFiles(files: readonly string[], onChange: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  const listener = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MS);
  };
  for (const file of files) watchFile(file, { interval: INTERVAL_MS, persistent: false }, listener);
  // The watch misses a change that comes before its own first look.
  if (files.length > 0) listener();
  return () => {
    clearTimeout(timer);
    for (const file of files) unwatchFile(file, listener);
  };
}
