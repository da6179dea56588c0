// The MIME bodies of on-network MCPTT: TS 24.379 6.5, annex F.1 (mcptt-info) and F.3 (location).
import { XMLParser } from 'fast-xml-parser';
import { readSdp } from './sdp.ts';
import type { Ies, Value } from './types.ts';

export interface Body {
  readonly type: string;
  readonly text: string;
}

const SDP = 'application/sdp';
const INFO = 'application/vnd.3gpp.mcptt-info+xml';
const LOCATION = 'application/vnd.3gpp.mcptt-location-info+xml';
const RESOURCE_LISTS = 'application/resource-lists+xml';
const BOUNDARY = 'mcptt';

/** In the order that the schema enforces. */
const INFO_ELEMENTS: readonly [key: string, element: string, wrapper?: string][] = [
  ['sessionType', 'session-type'],
  ['mcpttRequestUri', 'mcptt-request-uri', 'mcpttURI'],
  ['mcpttCallingUserId', 'mcptt-calling-user-id', 'mcpttURI'],
  ['mcpttCallingGroupId', 'mcptt-calling-group-id', 'mcpttURI'],
  ['emergencyInd', 'emergency-ind', 'mcpttBoolean'],
  ['alertInd', 'alert-ind', 'mcpttBoolean'],
  ['imminentperilInd', 'imminentperil-ind', 'mcpttBoolean'],
  ['originatedBy', 'originated-by', 'mcpttURI'],
  ['mcpttClientId', 'mcptt-client-id', 'mcpttString'],
];
export const INFO_KEYS: readonly string[] = INFO_ELEMENTS.map(([key]) => key);

const parser = new XMLParser({ ignoreAttributes: false, parseTagValue: false, removeNSPrefix: true });
const escapeXml = (text: string): string =>
  text.replace(/[&<>"]/g, (c) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[c] ?? '&quot;');
const xml = (...lines: string[]): string => ['<?xml version="1.0" encoding="UTF-8"?>', ...lines, ''].join('\r\n');

function infoBody(ies: Ies): Body[] {
  const elements = INFO_ELEMENTS.flatMap(([key, element, wrapper]) => {
    const value = ies[key];
    if (value === undefined || typeof value === 'object') return [];
    const text = escapeXml(String(value));
    return wrapper
      ? `<${element} type="Normal"><${wrapper}>${text}</${wrapper}></${element}>`
      : `<${element}>${text}</${element}>`;
  });
  if (elements.length === 0) return [];
  const root = '<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0">';
  return [{ type: INFO, text: xml(root, '<mcptt-Params>', ...elements, '</mcptt-Params>', '</mcpttinfo>') }];
}

// Every simulated user stands at 43.6163 N, 7.0553 E, coded as in TS 23.032.
function locationBody(reportType: string): Body {
  const coordinate = (name: string, value: number): string =>
    `<${name} type="Normal"><threebytes>${Math.floor(value)}</threebytes></${name}>`;
  const text = xml(
    '<location-info xmlns="urn:3gpp:ns:mcpttLocationInfo:1.0">',
    `<Report ReportType="${reportType}">`,
    '<CurrentLocation><CurrentCoordinate>',
    coordinate('longitude', (2 ** 24 * 7.0553) / 360),
    coordinate('latitude', (2 ** 23 * 43.6163) / 90),
    '</CurrentCoordinate></CurrentLocation>',
    '</Report>',
    '</location-info>',
  );
  return { type: LOCATION, text };
}

/** The SDP, mcptt-info and location bodies that `ies` call for, as one body. */
export function writeBodies(ies: Ies): Body | undefined {
  const parts = [
    ...(typeof ies.sdp === 'string' ? [{ type: SDP, text: ies.sdp }] : []),
    ...infoBody(ies),
    ...(ies.location ? [locationBody(ies.reportType === 'NonEmergency' ? 'NonEmergency' : 'Emergency')] : []),
  ];
  if (parts.length < 2) return parts[0];
  const text = parts.map((part) => `--${BOUNDARY}\r\nContent-Type: ${part.type}\r\n\r\n${part.text}\r\n`).join('');
  return { type: `multipart/mixed;boundary=${BOUNDARY}`, text: `${text}--${BOUNDARY}--\r\n` };
}

/** 10.1.1.2.2.1: a REFER lists the group, with the headers and bodies of the call as URI parameters. */
export function writeResourceList(group: string, headers: readonly [string, string][], body?: Body): Body {
  const parameters = body ? [...headers, ['Content-Type', body.type], ['body', body.text]] : headers;
  const uri = `${group}?${parameters.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join('&')}`;
  const root = '<resource-lists xmlns="urn:ietf:params:xml:ns:resource-lists">';
  return {
    type: RESOURCE_LISTS,
    text: xml(root, `<list><entry uri="${escapeXml(uri)}"/></list>`, '</resource-lists>'),
  };
}

function child(node: unknown, ...path: (string | undefined)[]): unknown {
  return path.reduce((at, name) => (name ? (at as Record<string, unknown> | undefined)?.[name] : at), node);
}

function listEntry(body: Body): { group: string; parameters: [string, string][] } {
  const uri = String(child(parser.parse(body.text, true), 'resource-lists', 'list', 'entry', '@_uri'));
  const [group = '', query = ''] = uri.split('?');
  const pairs = query.split('&').map((pair) => pair.split('='));
  return { group, parameters: pairs.map(([name = '', value = '']) => [name, decodeURIComponent(value)]) };
}

/** The single bodies inside a body, however they are wrapped. Throws on a damaged one. */
export function leafBodies(body: Body, depth = 0): Body[] {
  if (depth > 3) throw new Error('bodies are nested too deeply');
  if (body.type === RESOURCE_LISTS) {
    const { 'Content-Type': type, body: text } = Object.fromEntries(listEntry(body).parameters);
    return [body, ...(type && text ? leafBodies({ type, text }, depth + 1) : [])];
  }
  const boundary = /^multipart\/mixed\s*;\s*boundary="?([^";]+)/i.exec(body.type)?.[1];
  if (!boundary) return [body];
  const parts = `\r\n${body.text}`.split(`\r\n--${boundary}`);
  if (!parts.at(-1)?.startsWith('--')) throw new Error('the multipart body is not closed');
  return parts.slice(1, -1).flatMap((part) => {
    const blank = part.indexOf('\r\n\r\n');
    const type = /^content-type:[ \t]*(.*)$/im.exec(part.slice(0, Math.max(blank, 0)))?.[1] ?? 'text/plain';
    return leafBodies({ type: type.trim(), text: part.slice(blank + 4) }, depth + 1);
  });
}

/** Adds what the bodies say to `ies`, and returns the Accept-Contact values that a REFER embeds. */
export function readBodies(body: Body, ies: Record<string, Value>): string[] {
  const acceptContact: string[] = [];
  for (const leaf of leafBodies(body)) {
    if (leaf.type === SDP) {
      ies.sdp = leaf.text;
      ies.implicitFloor = readSdp(leaf.text).floor?.includes('mc_implicit_request') ?? false;
    } else if (leaf.type === LOCATION) {
      const reportType = child(parser.parse(leaf.text, true), 'location-info', 'Report', '@_ReportType');
      ies.location = true;
      if (typeof reportType === 'string') ies.reportType = reportType;
    } else if (leaf.type === INFO) {
      const parameters = child(parser.parse(leaf.text, true), 'mcpttinfo', 'mcptt-Params');
      for (const [key, element, wrapper] of INFO_ELEMENTS) {
        const text = child(parameters, element, wrapper);
        if (typeof text === 'string') ies[key] = wrapper === 'mcpttBoolean' ? text === 'true' || text === '1' : text;
      }
    } else if (leaf.type === RESOURCE_LISTS) {
      const { group, parameters } = listEntry(leaf);
      ies.mcpttRequestUri = group;
      acceptContact.push(...parameters.flatMap(([name, value]) => (name === 'Accept-Contact' ? value : [])));
    }
  }
  return acceptContact;
}
