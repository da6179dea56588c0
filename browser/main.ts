// The whole bench in one page, for a browser.
import { fromBase64 } from '../core/chart/index.ts';
import { Gateway, type Update } from '../core/session/index.ts';
import { mount } from '../renderer/mount.tsx';
import { browserPlatform } from './platform.ts';

// Taken before anything is drawn, so that the page can export itself.
const page = `<!doctype html>\n${document.documentElement.outerHTML}`;
const carried = document.querySelector<HTMLMetaElement>('meta[name$=":scenario"]')?.content;

const listeners = new Set<(update: Update) => void>();
let dirty = false;
const gateway = new Gateway(
  browserPlatform(page, (update) => {
    if (update.document) dirty = update.document.dirty || update.document.behind?.dirty === true;
    for (const listener of listeners) listener(update);
  }),
);
addEventListener('beforeunload', (event) => dirty && event.preventDefault());

async function start(): Promise<void> {
  if (carried) await gateway.openCarried(new TextDecoder().decode(fromBase64(carried)));
  else await gateway.openFirstExample();
  mount({
    request: (command) => gateway.request(command),
    subscribe: (listener) => (listeners.add(listener), () => void listeners.delete(listener)),
  });
}

start().catch((error: Error) => (document.body.textContent = `This page cannot start: ${error.message}`));
