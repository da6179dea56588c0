import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CODECS, fromHex, readText } from '../../core/wire/index.ts';
import { run } from '../helpers.ts';
import { damaged, holds } from '../seeded.ts';
import { NETWORK_STORIES, UPGRADE_STORIES } from '../stories/on-network.ts';
import { isInstalled, shared, testNeedingOutside, workspace } from '../tools.ts';

const sends = [...NETWORK_STORIES, ...UPGRADE_STORIES].flatMap((story) => run(story).lines('send'));
const textOf = ({ hex }) => readText(fromHex(hex), 0, hex.length / 2);

test('an upgrade with an alert and a floor request is real SIP', () => {
  const text = textOf(
    sends.find(({ message, ies }) => message === 'SIP re-INVITE' && ies.alertInd && ies.implicitFloor),
  );
  const [head, ...body] = text.split('\r\n\r\n');
  expect(head).toMatch(/^INVITE sip:session-1@\S+ SIP\/2\.0\r\nVia: SIP\/2\.0\/UDP /);
  expect(head).toContain('\r\nResource-Priority: mcpttp.15\r\n');
  expect(head).toContain(`Content-Length: ${body.join('\r\n\r\n').length}`);
  expect(text).toMatch(
    /o=- 1 2 [^]*mc_implicit_request[^]*<emergency-ind type="Normal"><mcpttBoolean>true<[^]*ReportType="Emergency"/,
  );
});

test('every message that the bench sends decodes under its own name, without a warning', () => {
  for (const { hex, message } of sends) {
    const { message: read, warnings } = CODECS.sip.decode(fromHex(hex));
    expect([read, warnings]).toEqual([message, undefined]);
  }
});

test('damaged SIP gives a cause or a message', () => {
  const samples = [
    ...new Map(sends.map(({ message, ies, hex }) => [`${message} ${ies.location}`, fromHex(hex)])).values(),
  ];
  holds(1500, damaged(samples), (octets) => {
    const { error, message } = CODECS.sip.decode(octets);
    expect(error ?? message).toBeTruthy();
  });
});

// 3GPP's schemas are not ours to ship.
const schema = process.env.MCPTT_XSD ?? join(shared, 'spec/xsd/all.xsd');

testNeedingOutside("xmllint, and 3GPP's schemas at MCPTT_XSD", isInstalled('xmllint') && existsSync(schema))(
  'every XML body that the bench sends is valid',
  () => {
    const bodies = sends.flatMap(({ hex }) => CODECS.sip.decode(fromHex(hex)).bodies);
    const ofType = (pattern) => [...new Set(bodies.filter(({ type }) => pattern.test(type)).map(({ text }) => text))];
    const kinds = { info: ofType(/mcptt-info/), location: ofType(/location-info/), list: ofType(/resource-lists/) };
    for (const [kind, texts] of Object.entries(kinds)) {
      const files = Object.fromEntries(texts.map((text, index) => [`${kind}${index}.xml`, text]));
      // The list's schema is RFC 4826's, which is not among 3GPP's; it is checked for being well-formed.
      const { status, stderr } = workspace(files).exec(
        'xmllint',
        '--noout',
        ...(kind === 'list' ? [] : ['--schema', schema]),
        ...Object.keys(files),
      );
      expect(texts.length).toBeGreaterThan(1);
      expect(status, stderr).toBe(0);
    }
  },
);
