import { expect, test } from 'vitest';
import { readPaper } from '../../core/document/index.ts';
import { everyItem, labelOf, passagesOf } from '../../core/document/outline/passages.ts';
import { clausesOfSide } from '../../core/document/read-document.ts';

const clausesIn = (...lines) => clausesOfSide(readPaper(new TextEncoder().encode(lines.join('\n')), 'a.txt'), 'after');
const labelsOf = (...lines) =>
  passagesOf(clausesIn('9.1.1\tTitle', 'Upon a sign, the client:', ...lines)[0].body)
    .flatMap(everyItem)
    .slice(1)
    .map(labelOf);
const steps = (labels) =>
  labels.split(' ').map((label) => `${label.replace(':', '')}\tshall wave${label.endsWith(':') ? ':' : ';'}`);

test.each([
  ['1): a): i) ii) b) 2)', '1,1 a,1 a i,1 a ii,1 b,2'],
  ['1.: a.: i.: A. B. 2.', '1,1 a,1 a i,1 a i A,1 a i B,2'],
  ['1): g) h) i) j)', '1,1 g,1 h,1 i,1 j'],
  ['1): h): i) ii) i)', '1,1 h,1 h i,1 h ii,1 i'],
  ['1) 1A) 2)', '1,1A,2'],
])('the labels %s alone give the depth', (labels, expected) => {
  expect(labelsOf(...steps(labels)).join()).toBe(expected);
});

test('a label may stand on a line of its own', () => {
  expect(labelsOf('1)', 'shall wave:', 'a)', 'shall nod;', '2)', 'shall bow.')).toEqual(['1', '1 a', '2']);
});

test('after a list of conditions within a step, the next step is its equal', () => {
  const lines = ['1)\tif:', 'a)\tit rains; and', 'b)\tit is late,', 'then shall go;', '2)\tshall bow.'];
  expect(labelsOf(...lines)).toEqual(['1', '1 a', '1 b', '1', '2']);
});

test('NOTEs are no steps, and do not break the list', () => {
  expect(labelsOf('1)\tshall wave;', 'NOTE:\tIt shall not matter.', '2)\tshall bow.')).toEqual(['1', '2']);
});

test('clauses have their numbers and titles', () => {
  const clauses = clausesIn('9.1.1\tFirst', 'Words.', '9.1.1A\tSecond', 'More words.', 'B.3.2\tTimers', 'Yet more.');
  expect(clauses.map(({ number, title }) => `${number} ${title}`)).toEqual([
    '9.1.1 First',
    '9.1.1A Second',
    'B.3.2 Timers',
  ]);
});
