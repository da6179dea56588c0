import { script } from '../helpers.ts';

/** `1s alice P4 Q2 +TFP8 -TFP1` expects states, and timers running or stopped. */
function expectation(line) {
  if (typeof line !== 'string') return line;
  const [at, ue, ...words] = line.split(' ');
  const marked = (sign) => words.filter((word) => word[0] === sign).map((word) => word.slice(1));
  return { at, ue, state: words.filter((word) => !'+-'.includes(word[0])), running: marked('+'), stopped: marked('-') };
}

export const story = (title, cast, steps, expectations, more = {}) => ({
  title,
  ...cast,
  script: script(...steps),
  expect: expectations.map(expectation),
  ...more,
});

export const sent = (ue, message, count, ies) => ({ ue, sent: message, count, with: ies });
export const stored = (at, ue, values) => ({ at, ue, stored: values });
export const withProfile = (profile) => ({ profile });
export const dropping = (...rules) => ({
  faults: rules.map((rule) => (typeof rule === 'string' ? { drop: rule } : rule)),
});
