// The first download of Electron, from a mirror and through a proxy that both run on this machine.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished } from 'vitest';
import { testWith, workspace } from '../tools.ts';
import { clone, ZIP, ZIP_NAME } from './clone.ts';

const test = testWith('openssl');
const HOST = '127.0.0.1';

async function listening(server) {
  await once(server.listen(0, HOST), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return server.address().port;
}

const sendZip = (response) => response.writeHead(200, { 'content-length': ZIP.length }).end(ZIP);

async function network({ answer = sendZip, password, refusal } = {}) {
  const { path, exec } = workspace();
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=mirror';
  exec('openssl', ...request.split(' '), '-addext', `subjectAltName=IP:${HOST}`);
  const seen = { files: [], tunnels: [] };
  const keys = { key: readFileSync(path('key')), cert: readFileSync(path('cert')) };
  const mirror = await listening(
    https.createServer(keys, ({ url }, response) => {
      seen.files.push(url.split('/').at(-1));
      answer(response);
    }),
  );
  const proxy = await listening(
    http.createServer().on('connect', ({ url, headers }, client) => {
      seen.tunnels.push(url);
      client.on('error', () => {});
      const status = password && headers['proxy-authorization'] !== `Basic ${btoa(password)}` ? 407 : refusal;
      if (status) return client.end(`HTTP/1.1 ${status} No\r\n\r\n`);
      const server = connect(mirror, HOST, () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
      server.on('error', () => client.destroy());
      client.pipe(server).pipe(client);
    }),
  );
  const env = { ELECTRON_MIRROR: `https://${HOST}:${mirror}/`, NODE_EXTRA_CA_CERTS: path('cert') };
  return { seen, env, mirror: `${HOST}:${mirror}`, proxy: `${HOST}:${proxy}` };
}

describe.runIf(process.platform === 'linux')('the first start', () => {
  test('shows its progress and starts the app, and the second start downloads nothing', async () => {
    const [{ seen, env }, { open, path }] = [await network(), clone()];
    const { stdout, status } = await open(env, 'plain.yaml');
    expect(stdout).toMatch(/Downloading Electron.* 0 %.* [1-9]\d %.* 100 %, 4 of 4 MB.*the app got/s);
    expect([status, stdout]).toEqual([0, expect.stringContaining(`--open=${path('plain.yaml')}`)]);
    expect((await open(env)).stdout).toMatch(/^Starting the desktop app.\nthe app got/);
    expect(seen.files).toEqual([ZIP_NAME]);
  });

  test.each([
    ['HTTPS_PROXY', (proxy) => ({ HTTPS_PROXY: `http://${proxy}` }), true],
    ['https_proxy without a scheme', (proxy) => ({ https_proxy: proxy }), true],
    ["npm's proxy", (proxy) => ({ npm_config_https_proxy: `http://${proxy}` }), true],
    ['NO_PROXY for the mirror', (proxy) => ({ HTTPS_PROXY: proxy, NO_PROXY: `localhost,${HOST}` }), false],
    ['NO_PROXY for others', (proxy) => ({ HTTPS_PROXY: proxy, NO_PROXY: 'localhost' }), true],
  ])('honours %s', async (_, settings, isProxied) => {
    const { seen, env, mirror, proxy } = await network();
    expect((await clone().open({ ...env, ...settings(proxy) })).stdout).toContain('the app got');
    expect(seen.tunnels).toEqual(isProxied ? [mirror] : []);
  });

  test("trusts the certificate in npm's cafile", async () => {
    const { NODE_EXTRA_CA_CERTS: npm_config_cafile, ELECTRON_MIRROR } = (await network()).env;
    expect((await clone().open({ ELECTRON_MIRROR, npm_config_cafile })).stdout).toContain('the app got');
  });

  test('gives the proxy its password, and never prints it', async () => {
    const [{ env, proxy }, { open }] = [await network({ password: 'me:s@cret' }), clone()];
    const wrong = await open({ ...env, HTTPS_PROXY: `http://me:mistyped@${proxy}` });
    expect(wrong.stdout).toContain('the proxy wants a name and a password');
    expect(wrong.stdout + wrong.stderr).not.toContain('mistyped');
    expect((await open({ ...env, HTTPS_PROXY: `http://me:s%40cret@${proxy}` })).stdout).toContain('the app got');
  });

  test("does without the package's unzipper on Windows, and elsewhere tells its failure", async () => {
    const [{ env }, { open, path }] = [await network(), clone()];
    writeFileSync(path('node_modules/electron/install.js'), 'throw new Error("blocked by a policy");');
    expect((await open(env)).stdout).toContain('could not be unpacked: Error: blocked by a policy');
    const { stdout, stderr } = await open({
      ...env,
      PLATFORM: 'win32',
      TEMP: path('home'),
      NODE_OPTIONS: `-r "${join(import.meta.dirname, 'faults.cjs')}"`,
    });
    expect(stdout + stderr).toContain('Starting the desktop app.');
    expect(readFileSync(path('node_modules/electron/dist/resources/filling'))).toHaveLength(4e6);
    expect(readFileSync(path('node_modules/electron/path.txt'), 'utf8')).toBe('electron.exe');
  });

  const breakOff = (response) =>
    response.writeHead(200, { 'content-length': ZIP.length }).write(ZIP.subarray(0, 1e5), () => response.destroy());

  async function closedPort() {
    const server = http.createServer();
    const port = await listening(server);
    server.close();
    return `${HOST}:${port}`;
  }

  test.each([
    [/it answered 404 Not Found.*No proxy is set/s, { answer: (response) => response.writeHead(404).end() }],
    [/by its checksum/, { answer: (response) => response.end('<html>Blocked</html>') }],
    [/the connection broke off/, { answer: breakOff }],
    [/the proxy answered 403/, { refusal: 403 }, (proxy) => ({ HTTPS_PROXY: proxy })],
    [/refused.*The proxy is http:/s, {}, async () => ({ HTTPS_PROXY: await closedPort() })],
    [/HTTPS_PROXY is not an address/, {}, () => ({ HTTPS_PROXY: 'http://' })],
    [/not trusted.*NODE_EXTRA_CA_CERTS/s, {}, () => ({ NODE_EXTRA_CA_CERTS: '' })],
  ])('that fails says %s, and offers the page', async (cause, behaviour, settings = () => ({})) => {
    const { env, proxy } = await network(behaviour);
    const { stdout, stderr, status } = await clone().open({ ...env, ...(await settings(proxy)) });
    expect(stdout).toMatch(cause);
    expect([status, stderr, stdout]).toEqual([0, '', expect.stringContaining('file://')]);
  });
});
