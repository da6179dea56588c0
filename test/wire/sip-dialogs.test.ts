// The dialog layer: first against the RFCs, and then against SIPp and tshark, which are not ours.
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { Bench } from '../../core/sim/index.ts';
import { fire, load, run, script } from '../helpers.ts';
import { testWith, workspace } from '../tools.ts';

const textOf = ({ hex }) => Buffer.from(hex, 'hex').toString();
const REFER = '0s alice sip.call session=pre-established type=emergency';

test('a REFER names the dialog as its recipient sees it, and the answer ends the subscription', () => {
  const { sent } = run({ ...fire(), script: script(REFER, '1s alice sip.release') });
  const [session, referred] = sent('server', 'SIP 200');
  const { callId, fromTag, toTag, contact } = session.ies;
  const [join, leave] = sent('alice', 'SIP REFER');
  for (const { ies } of [join, leave])
    expect(ies).toMatchObject({
      requestUri: contact,
      targetDialog: `${callId};local-tag=${toTag};remote-tag=${fromTag}`,
    });
  expect(textOf(join)).toMatch(/\r\nRequire: tdialog\b/);
  expect(textOf(referred)).toContain('\r\nRefer-Sub: false\r\n');
  expect(textOf(leave)).toContain(`Refer-To: <${sent('server', 'SIP INVITE')[0].ies.contact};method=BYE>`);
});

/** The run in which a message is lost, and an edited copy arrives in its place. */
function replacing(scenario, from, message, edit) {
  const [original] = run(scenario).sent(from, message);
  const inject = { at: original.t + 5, ue: original.to, from, inject: edit(textOf(original)) };
  return run({
    ...scenario,
    until: original.t + 100,
    faults: [{ drop: message, from }],
    script: [...scenario.script, inject],
  });
}

test.each([
  ['SIP REFER', [REFER], (text) => text.replace(/local-tag=(\w+);remote-tag=(\w+)/, 'local-tag=$2;remote-tag=$1')],
  ['SIP BYE', ['0s alice sip.call', '1s alice sip.release'], (text) => text.replace(/(To: .*tag=)/, '$1x')],
])('a %s with the wrong tags gets 481', (message, lines, edit) => {
  const answers = (how) =>
    replacing({ ...fire(), script: script(...lines) }, 'alice', message, how).sent('server', 'SIP 481');
  expect([answers(edit).length, answers((text) => text).length]).toEqual([1, 0]);
});

test.each(['prearranged', 'chat'])('in a %s group, only an INFO to the session identity is acted on', (kind) => {
  const scenario = {
    ...fire({ kind, allowAlert: false }),
    script: script('0s alice sip.call', '1s alice sip.upgrade alert=true'),
  };
  const alertStates = (uri) => {
    const { states, sent } = replacing(scenario, 'server', 'SIP INFO', (text) => text.replace(/sip:\S+/, uri));
    expect(sent('alice').at(-1)).toMatchObject({ message: 'SIP 200', ies: { method: 'INFO' } });
    return states('alice', 'MEA');
  };
  expect(alertStates('$&')).toEqual(['MEA2', 'MEA1']);
  expect(alertStates('sip:ue@192.0.2.1:5060')).toEqual(['MEA2']);
  expect(alertStates('sip:session-2@server.mcptt.example')).toEqual(['MEA2']);
});

test('the rule that withdraws an overtaken re-INVITE shows in the trace, and a change file can take it out', () => {
  const scenario = {
    ...fire({ emergencyTimeLimit: '5s' }),
    until: '10.9s',
    script: script('0s alice sip.call', '1s alice sip.upgrade', '6003ms bob sip.upgrade'),
  };
  const { lines, states } = run(scenario);
  expect(lines('ignored', 'server')).toMatchObject([
    { what: 'SIP re-INVITE', reason: expect.stringContaining('withdrawn') },
  ]);
  expect(states('bob', 'MEG').at(-1)).toBe('MEG2');
  const revision = { base: 'published', changes: [{ clause: '10.1.1.4.7', remove: 'follow RFC 3261 14.1' }] };
  const without = run({ ...scenario, revision });
  expect([without.lines('ignored', 'server'), without.states('bob', 'MEG').at(-1)]).toEqual([[], 'MEG1']);
});

test('a run that outlasts half a session interval says that nothing refreshes it', () => {
  const warnings = (until) => load({ ...fire(), until, script: script('0s alice sip.call') }).warnings;
  expect([warnings('15min'), warnings('16min')]).toMatchObject([[], [{ cause: expect.stringContaining('RFC 4028') }]]);
});

testWith('tshark')('tshark pairs every response and ACK with its request, and sees no repeat but the one', () => {
  const steps = [
    REFER,
    '1s bob sip.upgrade type=imminent-peril',
    '2s alice sip.downgrade',
    '3s alice sip.release',
    '4s bob sip.release',
  ];
  const scenario = { ...fire(), faults: [{ drop: 'SIP BYE', nth: 1 }], script: script(...steps) };
  const { bench, exec } = workspace({ 'call.yaml': stringify(scenario) });
  bench('export', 'call.yaml', '-o', 'call.pcapng');
  const fields = ['sip.Method', 'sip.CSeq.method', 'sip.response-request', 'sip.resend', 'sip.Call-ID', 'sip.CSeq.seq'];
  const { stdout } = exec(
    'tshark',
    '-2',
    '-r',
    'call.pcapng',
    '-T',
    'fields',
    ...fields.flatMap((field) => ['-e', field]),
  );
  const packets = stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  const answers = packets.filter(([method]) => method === '' || method === 'ACK');
  expect(new Set(answers.map(([, method]) => method))).toEqual(new Set(['INVITE', 'ACK', 'REFER', 'INFO', 'BYE']));
  for (const [, method, frame, , callId, cseq] of answers) {
    const [asked, , , , ...transaction] = packets[frame - 1];
    expect([asked, ...transaction]).toEqual([method === 'ACK' ? 'INVITE' : method, callId, cseq]);
  }
  expect(packets.filter(([, , , resend]) => /1|true/i.test(resend)).map(([method]) => method)).toEqual(['BYE']);
});

async function socketOnLoopback() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  return socket;
}

/**
 * SIPp takes the place of `theirs`, whose lifeline hears nothing. The clock moves 50 ms for each datagram, so that no
 * timer depends on the machine's speed. Resolves to SIPp's exit status, its output, and the bench's trace.
 */
async function withSipp(scenario, ours, theirs, files, react = () => {}) {
  const loaded = load({ ...scenario, until: '1h', faults: [{ drop: 'any', from: ours, to: theirs }] });
  const [node, from] = [ours, theirs].map((name) => loaded.nodes.find((one) => one.name === name));
  const [socket, spare] = [await socketOnLoopback(), await socketOnLoopback()];
  const { port } = spare.address();
  spare.close();
  const trace = [];
  const send = (octets) => socket.send(octets, port, '127.0.0.1');
  const bench = new Bench(loaded, {
    sink(event) {
      trace.push(event);
      if (event.kind === 'send' && event.to === theirs) send(event.octets);
    },
  });
  let now = 0;
  const advance = (by = 50) => bench.runUntil((now += by));
  socket.on('message', (datagram) => {
    bench.perform({
      kind: 'inject',
      at: now,
      node,
      injection: { octets: new Uint8Array(datagram), protocol: 'sip', from },
    });
    advance();
    react(datagram.toString(), advance);
  });
  const own = [
    '-i',
    '127.0.0.1',
    '-p',
    `${port}`,
    '-ci',
    '127.0.0.1',
    '-m',
    '1',
    '-nr',
    '-nostdin',
    '-timeout',
    '40',
    '-timeout_error',
  ];
  const sipp = spawn('sipp', ['-sf', 'own.xml', ...own, `127.0.0.1:${socket.address().port}`], {
    cwd: workspace(files).folder,
  });
  // Until SIPp listens, the first request is repeated, as its timer would have it.
  bench.runUntil(0);
  const [first] = trace.filter(({ kind }) => kind === 'send');
  const repeats = setInterval(() => first && now === 0 && send(first.octets), 500);
  let output = '';
  for (const stream of [sipp.stdout, sipp.stderr]) stream.on('data', (text) => (output += text));
  const [status] = await once(sipp, 'close');
  clearInterval(repeats);
  socket.close();
  return { status, output, trace };
}

const sends = (text) => `<send><![CDATA[\n${text}\n]]></send>`;
const checked = (header, pattern) =>
  `<ereg search_in="${header ? 'hdr' : 'msg'}" header="${header}:" regexp="${pattern}" check_it="true" assign_to="seen"/>`;
const awaits = (what, ...checks) =>
  `<recv ${/^\d/.test(what) ? 'response' : 'request'}="${what}" rrs="true"><action>${checks.join('')}</action></recv>`;
const request = (method, cseq, rest = 'Content-Length: 0', uri = '[next_url]') =>
  sends(`${method} ${uri} SIP/2.0
Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
f: "SIPp" <sip:alice@mcptt.example>;tag=[pid]
t: <sip:participating@server.mcptt.example>${cseq === 1 && method === 'INVITE' ? '' : '[peer_tag_param]'}
Call-ID: [call_id]
CSeq: ${cseq} ${method}
Contact: <sip:sipp@[local_ip]:[local_port]>
Max-Forwards: 70
${rest}`);
const SDP =
  'v=0\no=- 1 1 IN IP4 [local_ip]\ns=-\nc=IN IP4 [local_ip]\nt=0 0\nm=audio 5000 RTP/AVP 97\na=rtpmap:97 AMR-WB/16000';
const offer = (parameters) => `Content-Type: multipart/mixed;boundary=x
Content-Length: [len]

--x
Content-Type: application/sdp

${SDP}
--x
Content-Type: application/vnd.3gpp.mcptt-info+xml

<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params>${parameters}</mcptt-Params></mcpttinfo>
--x--`;
const yes = (name) => `<${name}><mcpttBoolean>true</mcpttBoolean></${name}>`;
const answer = (status, rest = 'Content-Length: 0', tag = '') =>
  sends(`SIP/2.0 ${status}\n[last_Via:]\n[last_From:]\n[last_To:]${tag}\n[last_Call-ID:]\n[last_CSeq:]\n${rest}`);
const sippScenario = (...steps) => ({
  'own.xml': `<?xml version="1.0"?>\n<scenario name="own">\n${steps.join('\n')}\n</scenario>\n`,
});
const TAGS =
  'Accept-Contact: *;+g.3gpp.mcptt;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit';
const GROUP =
  '<session-type>prearranged</session-type><mcptt-request-uri><mcpttURI>sip:fire@groups.mcptt.example</mcpttURI></mcptt-request-uri>';

testWith('sipp')('SIPp, as a client, calls the server, upgrades, takes the INFO, and leaves', async () => {
  const files = sippScenario(
    request(
      'INVITE',
      1,
      `${TAGS}\nRecord-Route: <sip:proxy.example;lr>\n${offer(GROUP)}`,
      'sip:participating@server.mcptt.example',
    ),
    awaits('200', checked('Contact', 'session-1.*isfocus'), checked('Record-Route', 'proxy.example;lr')),
    request('ACK', 1),
    request('INVITE', 5, offer(yes('emergency-ind') + yes('alert-ind'))),
    awaits('200', checked('Warning', '149')),
    request('ACK', 5),
    awaits('INFO', checked('', '^INFO sip:session-1@'), checked('Route', 'proxy.example;lr')).replace(
      ' rrs="true"',
      '',
    ),
    answer('200 OK'),
    request('BYE', 4),
    awaits('500').replace(' rrs="true"', ''),
    request('BYE', 6),
    awaits('200'),
  );
  const { status, output, trace } = await withSipp(fire({ allowAlert: false }), 'server', 'alice', files);
  expect(status, output).toBe(0);
  expect(trace.filter(({ kind }) => kind === 'discard')).toEqual([]);
  const states = trace.filter(({ kind, ue }) => kind === 'state' && ue === 'bob').map(({ to }) => to);
  expect(states).toEqual(['C:in-call', 'MEG2']);
});

testWith('sipp')('SIPp, as a server, is called by a client, which upgrades and leaves', async () => {
  const accept = `Contact: <sip:call-7@[local_ip]:[local_port]>\nContent-Type: application/sdp\nContent-Length: [len]\n\n${SDP}`;
  const inDialog = (cseq) => [checked('', '^[A-Z]+ sip:call-7@'), checked('To', 'tag=sipp'), checked('CSeq', cseq)];
  const files = sippScenario(
    awaits('INVITE', checked('Accept-Contact', 'g.3gpp.mcptt')),
    answer('180 Ringing', undefined, ';tag=sipp'),
    answer('200 OK', accept, ';tag=sipp'),
    awaits('ACK', ...inDialog('1 ACK')),
    awaits('INVITE', ...inDialog('2 INVITE'), checked('Resource-Priority', 'mcpttp.15')),
    answer('200 OK', accept),
    awaits('ACK', ...inDialog('2 ACK')),
    awaits('BYE', ...inDialog('3 BYE')),
    answer('200 OK'),
  );
  const scenario = { ...fire(), script: script('0s alice sip.call', '1s alice sip.upgrade', '2s alice sip.release') };
  const next = (text, advance) => text.startsWith('SIP/2.0 200') && advance(1000);
  const { status, output, trace } = await withSipp(scenario, 'alice', 'server', files, next);
  expect(status, output).toBe(0);
  expect(trace.filter(({ kind }) => kind === 'discard')).toEqual([]);
  expect(trace.filter(({ machine, kind }) => kind === 'state' && machine === 'MEGC').map(({ to }) => to)).toEqual([
    'MEGC2',
    'MEGC3',
    'MEGC1',
  ]);
});
