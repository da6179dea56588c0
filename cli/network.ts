// The way out of a company's network, for the one download that the bench makes, and what its failures mean.
import { readFileSync } from 'node:fs';
import tls from 'node:tls';
import type * as Undici from 'undici';
import { Mistake } from '../core/text/index.ts';
import { requireInstalled } from '../host/paths.ts';
import type { Failure } from './failure.ts';

/** A slow download may take as long as it needs. Only silence ends it. */
const SILENCE_MS = 60_000;

/** Under `npm start`, npm's own settings serve where the usual variables are not set. */
const HTTPS_PROXY = ['https_proxy', 'HTTPS_PROXY', 'npm_config_https_proxy'];
const HTTP_PROXY = ['http_proxy', 'HTTP_PROXY', 'npm_config_proxy'];
const NO_PROXY = ['no_proxy', 'NO_PROXY', 'npm_config_noproxy'];

const firstSet = (names: readonly string[]): string | undefined => names.find((name) => process.env[name]?.trim());

function proxyIn(names: readonly string[]): URL | undefined {
  const name = firstSet(names);
  if (!name) return undefined;
  const value = process.env[name]!.trim();
  // Windows shows its proxy without a scheme, and so it gets copied.
  const address = value.includes('://') ? value : `http://${value}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  // The value may hold a password, so it is not repeated.
  throw new Mistake(`${name} is not an address such as http://proxy:8080`);
}

const secureProxy = (): URL | undefined => proxyIn([...HTTPS_PROXY, ...HTTP_PROXY]);
const plainProxy = (): URL | undefined => proxyIn([...HTTP_PROXY, ...HTTPS_PROXY]);

/** A proxy that reads TLS signs with the company's certificate, which the system or npm knows, but Node does not. */
function authorities(): string[] {
  const { NODE_EXTRA_CA_CERTS: extra, npm_config_cafile: npms } = process.env;
  const known = tls.getCACertificates
    ? [...tls.getCACertificates('default'), ...tls.getCACertificates('system')]
    : tls.rootCertificates;
  return [...known, ...[extra, npms].flatMap((file) => (file ? readFileSync(file, 'utf8') : []))];
}

/** `onRequest` hears of each server that is asked, since a download is sent on from one to the next. */
export function dispatcher(onRequest: (origin: string) => void): Undici.Dispatcher {
  const { EnvHttpProxyAgent } = requireInstalled('undici') as typeof Undici;
  const trust = { ca: authorities() };
  const agent = new EnvHttpProxyAgent({
    httpsProxy: secureProxy()?.href ?? '',
    httpProxy: plainProxy()?.href ?? '',
    noProxy: process.env[firstSet(NO_PROXY) ?? ''] ?? '',
    connect: trust,
    proxyTls: trust,
    headersTimeout: SILENCE_MS,
    bodyTimeout: SILENCE_MS,
  });
  return agent.compose((dispatch) => (options, handler) => {
    onRequest(String(options.origin));
    return dispatch(options, handler);
  });
}

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/ENOTFOUND|EAI_AGAIN/, 'the name is not known on this network'],
  [/ECONNREFUSED/, 'the connection was refused'],
  [/ENETUNREACH|EHOSTUNREACH/, 'there is no route to it'],
  [/TIMEOUT|ETIMEDOUT/, 'no answer came in time'],
  [/ECONNRESET|UND_ERR_SOCKET|CONTENT_LENGTH/, 'the connection broke off'],
];

/** `fetch` says only "fetch failed", and keeps the reason inside. */
const innermost = (error: Error): NodeJS.ErrnoException =>
  error.cause instanceof Error ? innermost(error.cause) : error;

function routeAdvice(origin: string): string {
  const proxy = origin.startsWith('https:') ? secureProxy() : plainProxy();
  if (!proxy) return 'No proxy is set. If your network has one, set HTTPS_PROXY to it, such as http://proxy:8080.';
  return `The proxy is ${proxy.origin}${firstSet(NO_PROXY) ? ', except for the hosts in NO_PROXY' : ''}.`;
}

export function explain(error: Error, origin: string | undefined): Failure {
  const { code = '', message, path } = innermost(error);
  // It never came to the network, or the disk is at fault.
  if (origin === undefined || path !== undefined || code === 'ENOSPC') return { cause: message };
  const failure = (cause: string, ...advice: string[]): Failure => ({
    cause: `${new URL(origin).host}: ${cause}`,
    advice: [routeAdvice(origin), ...advice],
  });
  const refusal = /Proxy response \((\d+)\)/.exec(message)?.[1];
  if (refusal === '407')
    return failure('the proxy wants a name and a password', 'Give them as http://NAME:PASSWORD@proxy:8080.');
  if (refusal) return failure(`the proxy answered ${refusal}`);
  if (/CERT|UNABLE_TO_VERIFY/.test(code))
    return failure(
      `its certificate is not trusted (${message})`,
      "If your company's proxy reads TLS, set NODE_EXTRA_CA_CERTS to a PEM file with its certificate.",
    );
  const { response } = error as { response?: Response };
  if (response) return failure(`it answered ${response.status} ${response.statusText}`.trim());
  if (/checksum/i.test(message)) return failure("what came is not Electron's file, by its checksum");
  const cause = CAUSES.find(([codes]) => codes.test(code))?.[1];
  // Node's own words show whether it was the server or the proxy that failed.
  return failure(cause ? `${cause} (${message || code})` : message);
}
