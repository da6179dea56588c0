import { basename, dirname, isAbsolute, relative } from 'node:path';
import { stringify } from 'yaml';
import { printable } from '../core/chart/ladder.ts';
import { definitionsAt, linesOf, readDocument, readPaper, splitSide, tallyOf } from '../core/document/index.ts';
import type { Reading, Side } from '../core/document/index.ts';
import { REVISIONS, type Definitions } from '../core/spec/index.ts';
import { shape } from '../core/text/index.ts';
import { readBytes, writeAtomically } from '../host/files.ts';
import { REVISION_OPTION } from '../host/input.ts';
import { files } from './input.ts';
import { complain, EXIT, plural, print, printJson, say, showProgress } from './output.ts';

export interface ReadFlags {
  readonly base?: string;
  readonly output?: string;
  readonly json?: boolean;
  readonly text?: Side;
}

type Departure = readonly [reason: string, clauses: readonly string[]];

/** What the bench adds to the document's procedures, or takes in its own way. */
function departuresOf({ procedures, implied }: Definitions): Departure[] {
  const byReason = new Map<string, Set<string>>();
  for (const { clause, departs = [], sentence } of procedures) {
    for (const name of sentence === undefined ? [] : departs) {
      const reason = implied.get(name)?.reason ?? name;
      byReason.set(reason, (byReason.get(reason) ?? new Set<string>()).add(clause));
    }
  }
  return [...byReason].map(([reason, clauses]) => [reason, [...clauses]]);
}

function printLines({ paper, sentences, remarks, clauses }: Reading, departures: readonly Departure[]): void {
  const { spec, cr, version, title } = paper.cover ?? {};
  printJson({
    kind: 'document',
    spec,
    cr,
    version,
    title,
    format: paper.format,
    tracked: paper.tracked,
    warnings: paper.warnings,
  });
  for (const { number, title: heading, kind } of clauses)
    if (number) printJson({ kind: 'clause', clause: number, title: heading, holds: kind });
  for (const { clause, label, text, status, as, why, runs } of sentences)
    printJson({ kind: 'step', clause, label, text, status, as, why, runs });
  for (const { rule, clause, label, detail } of remarks) printJson({ kind: 'remark', rule, clause, label, detail });
  for (const [reason, where] of departures) printJson({ kind: 'departure', reason, clauses: where });
  printJson({ kind: 'summary', ...tallyOf(sentences) });
}

const placeOf = ({ clause, label }: { clause: string; label: string }): string => `${clause} ${label}`.trim();

function report(reading: Reading, departures: readonly Departure[]): void {
  const { name, paper, sentences, remarks, clauses } = reading;
  const { spec, cr, version, title } = paper.cover ?? {};
  say([spec && `TS ${spec}`, version && `V${version}`, cr && `CR ${cr}`, title ?? name].filter(Boolean).join(' · '));
  let last: string | undefined;
  for (const { clause, label, text, status, as, why, runs } of sentences) {
    const heading = clauses.find(({ number }) => number === clause)?.title ?? '';
    if (clause !== last) print('');
    if (clause !== last) say(`${clause} ${heading}${runs ? '' : ' (not run: the bench lacks this machine)'}`);
    last = clause;
    say(
      `  ${label.padEnd(9)} ${status === 'unread' ? `UNREAD, since ${why}: ${text}` : status === 'inert' ? '(nothing to act on)' : as}`,
    );
  }
  const partly = new Set(reading.left.flatMap(({ clause, label }) => (label === 'heading' ? [] : clause)));
  const left = clauses.flatMap(({ number, kind, isEmpty }) =>
    number && kind === 'prose' && !isEmpty ? number : partly.has(number) ? `part of ${number}` : [],
  );
  if (left.length > 0) print('');
  if (left.length > 0)
    say(
      `Prose, which is left: ${left.slice(0, 40).join(', ')}${left.length > 40 ? `, and ${left.length - 40} more` : ''}.`,
    );
  if (departures.length > 0) print('\nNot in the text');
  for (const [reason, where] of departures) say(`  ${where.join(', ')}: ${reason}`);
  if (remarks.length > 0) print('\nRemarks');
  for (const remark of remarks) say(`  ${placeOf(remark)}: ${remark.detail}`);
  const { clauses: count, steps, read, inert, unread } = tallyOf(sentences);
  print('');
  if (steps > 0)
    say(`${plural(count, 'clause')}, ${plural(steps, 'step')}: ${read} read, ${inert} inert, ${unread} unread.`);
  if (!sentences.some(({ runs }) => runs)) say('It has no procedure that the bench can run.');
}

export function read(path: string, { base: given, output, json, text }: ReadFlags): number {
  const [file, side] = splitSide(path);
  const paper = readPaper(readBytes(file), file, showProgress);
  showProgress(undefined);
  if (!json) for (const warning of paper.warnings) complain(`${file}: warning: ${warning}`);
  if (text) {
    for (const line of linesOf(paper.paragraphs, text))
      print(line.text.replaceAll('\n', ' ').split('\t').map(printable).join('\t'));
    return EXIT.well;
  }
  const base = given ?? REVISIONS.find(paper.cover?.base ?? '') ?? 'published';
  const definitions = definitionsAt({ target: base, place: { file: REVISION_OPTION } }, files);
  const { reading, definitions: changed } = readDocument(paper, { name: basename(file), side, base: definitions });
  if (json) printLines(reading, departuresOf(changed));
  else report(reading, departuresOf(changed));
  if (output !== undefined) {
    const from =
      REVISIONS.find(base) ?? (isAbsolute(base) ? base : relative(dirname(output), base).replaceAll('\\', '/'));
    const change = {
      format: shape.FORMAT,
      title: paper.cover?.title ?? basename(path),
      base: from,
      changes: reading.changes,
    };
    writeAtomically(output, stringify(change, { lineWidth: 0, aliasDuplicateObjects: false }));
    if (!json) say(`Wrote ${output}`);
  }
  return reading.sentences.some(({ status }) => status === 'unread') ? EXIT.found : EXIT.well;
}
