// Flags that several commands share.
import { InvalidArgumentError, Option } from 'commander';

export const between =
  (least: number, most: number, whole = true) =>
  (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Expected a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };
export const repeated = (value: string, before: string[] = []): string[] => [...before, value];
export const commas = (text: string): string[] => text.split(',').map((part) => part.trim());

export const REVISION =
  'draft, implicit-downgrade, stored-call-type, published, stage-2, or the path of a change file or a document';
export const seed = (): Option =>
  new Option('--seed <N>', "replace the scenario's seed").argParser(between(-(2 ** 53 - 1), 2 ** 53 - 1));
export const json = (): Option => new Option('--json', 'print JSON Lines');
