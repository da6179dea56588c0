// Writes the MIME bodies of on-network MCPTT: TS 24.379 6.5, annex F.1 (mcptt-info) and F.3 (location).
import type { Ies } from '../types.ts';
import { INFO, INFO_ELEMENTS, LOCATION, RESOURCE_LISTS, ROOTS, SDP, type Header } from './names.ts';

export interface Body {
  readonly type: string;
  readonly text: string;
}

const BOUNDARY = 'mcptt';

const escapeXml = (text: string): string =>
  text.replace(/[&<>"]/g, (c) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[c] ?? '&quot;');

function xml(type: keyof typeof ROOTS, ...lines: string[]): Body {
  const [root, namespace] = ROOTS[type];
  const start = ['<?xml version="1.0" encoding="UTF-8"?>', `<${root} xmlns="${namespace}">`];
  return { type, text: [...start, ...lines, `</${root}>`, ''].join('\r\n') };
}

function infoBody(ies: Ies): Body[] {
  const elements = INFO_ELEMENTS.flatMap(([key, element, wrapper]) => {
    const value = ies[key];
    if (value === undefined || typeof value === 'object') return [];
    const text = escapeXml(String(value));
    return wrapper
      ? `<${element} type="Normal"><${wrapper}>${text}</${wrapper}></${element}>`
      : `<${element}>${text}</${element}>`;
  });
  return elements.length > 0 ? [xml(INFO, '<mcptt-Params>', ...elements, '</mcptt-Params>')] : [];
}

// Every simulated user stands at 43.6163 N, 7.0553 E, coded as in TS 23.032.
function locationBody(reportType: string): Body {
  const coordinate = (name: string, value: number): string =>
    `<${name} type="Normal"><threebytes>${Math.floor(value)}</threebytes></${name}>`;
  return xml(
    LOCATION,
    `<Report ReportType="${reportType}">`,
    '<CurrentLocation><CurrentCoordinate>',
    coordinate('longitude', (2 ** 24 * 7.0553) / 360),
    coordinate('latitude', (2 ** 23 * 43.6163) / 90),
    '</CurrentCoordinate></CurrentLocation>',
    '</Report>',
  );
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
export function writeResourceList(group: string, headers: readonly Header[], body?: Body): Body {
  const parameters = body ? [...headers, ['Content-Type', body.type], ['body', body.text]] : headers;
  const uri = `${group}?${parameters.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join('&')}`;
  return xml(RESOURCE_LISTS, `<list><entry uri="${escapeXml(uri)}"/></list>`);
}
