import { embeddedScenario } from '../../chart/index.ts';
import { at, decodeFile } from '../../text/index.ts';

/** The scenario in a file: its own text, or the one that an exported chart or page carries. */
export function readScenarioText(bytes: Uint8Array, file: string): { text: string; embedded: boolean } {
  const carried = at({ file }, () => embeddedScenario(bytes));
  return { text: carried ?? decodeFile(bytes, file), embedded: carried !== undefined };
}
