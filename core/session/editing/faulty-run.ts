import { ScenarioDocument } from './scenario-document.ts';

/**
 * A finding's scenario, for the window. Its file expects the faulty states, which would tick the fault off as right, and
 * make a repair that works look like a failure.
 */
export const asShown = (text: string, title: string): string =>
  new ScenarioDocument(text).delete(['expect']).set(['title'], title).toString();
