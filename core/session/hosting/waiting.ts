import type { Platform } from './platform.ts';

/** The same host, but the run's clock stands still behind each of its dialogs. */
export function waitingBehindDialogs(platform: Platform): Platform {
  async function behind<Answer>(dialog: () => Promise<Answer>): Promise<Answer> {
    await platform.session({ type: 'hostWait', on: true });
    try {
      return await dialog();
    } finally {
      await platform.session({ type: 'hostWait', on: false });
    }
  }
  return {
    ...platform,
    chooseFile: () => behind(() => platform.chooseFile()),
    chooseTarget: (name) => behind(() => platform.chooseTarget(name)),
    askAboutUnsaved: (name) => behind(() => platform.askAboutUnsaved(name)),
  };
}
