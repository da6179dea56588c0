// Files that come from outside the window: on the command line, from a second start, and from Finder.
import { resolve } from 'node:path';
import { app } from 'electron';
import { isDocumentName } from '../core/document/file/index.ts';
import { SCENARIOS } from './file-kinds.ts';

const OPEN = '--open=';

const isOurs = (name: string): boolean =>
  isDocumentName(name) || SCENARIOS.some((ending) => name.toLowerCase().endsWith(`.${ending}`));

/** A bare file is told by its ending from flags' values and, outside a package, the app's own folder. */
function fileIn(argv: readonly string[], folder: string): string | undefined {
  const file =
    argv.find((arg) => arg.startsWith(OPEN))?.slice(OPEN.length) ??
    argv.slice(1).findLast((arg) => !arg.startsWith('-') && isOurs(arg));
  return file && resolve(folder, file);
}

/** Make it before the app is ready, since that is when Finder names the file that started it. */
export class OpenRequests {
  /** Undefined is a second start without a file, which only wants the window. */
  private readonly waiting: (string | undefined)[] = [];
  private open: ((file: string | undefined) => Promise<void>) | undefined;
  private turn = Promise.resolve();

  constructor() {
    app.on('open-file', (event, file) => {
      event.preventDefault();
      this.add(file);
    });
    app.on('second-instance', (_, argv, folder) => this.add(fileIn(argv, folder)));
  }

  /** The file for which the app was started. */
  takeFirst(): string | undefined {
    return fileIn(process.argv, process.cwd()) ?? this.waiting.shift();
  }

  /** Hands over the others one at a time, since each may ask a question. */
  serve(open: (file: string | undefined) => Promise<void>): void {
    this.open = open;
    for (const file of this.waiting.splice(0)) this.add(file);
  }

  private add(file: string | undefined): void {
    const { open } = this;
    if (open) this.turn = this.turn.then(() => open(file));
    else this.waiting.push(file);
  }
}
