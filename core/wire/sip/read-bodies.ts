// What the bodies of on-network MCPTT say: TS 24.379 6.5, annex F.1 (mcptt-info) and F.3 (location).
import { utf8 } from '../octets.ts';
import { readSdp } from '../sdp.ts';
import type { ShownBody, Value } from '../types.ts';
import { leafBodies } from './mime.ts';
import { INFO, INFO_ELEMENTS, LOCATION, RESOURCE_LISTS, ROOTS, SDP, type Header } from './names.ts';
import { fullName, Headers, percentDecoded, toBinary, Unreadable, type Warn } from './syntax.ts';
import { childrenOf, readXml, type Element } from './xml.ts';

const WRAPPERS = ['mcpttURI', 'mcpttString', 'mcpttBoolean'];
const DEEPEST_LIST = 3;

const entriesOf = (list: Element): Element[] => [
  ...childrenOf(list, 'entry'),
  ...childrenOf(list, 'list').flatMap(entriesOf),
];

export class BodyReader {
  readonly ies: Record<string, Value> = {};
  readonly bodies: ShownBody[] = [];
  /** The header fields in the URIs of a resource list. */
  readonly embedded: Header[] = [];
  private readonly warn: Warn;

  constructor(warn: Warn) {
    this.warn = warn;
  }

  read(headers: Headers, binary: string, depth = 0): void {
    for (const body of leafBodies(headers, binary, this.warn)) {
      const { type, text } = body;
      this.bodies.push(body);
      if (type !== SDP && type !== INFO && type !== LOCATION && type !== RESOURCE_LISTS) {
        this.warn(`the bench does not act on the ${type} body`);
      } else if (text === undefined) {
        this.warn(`the ${type} body is not text in its character set, and is not read`);
      } else if (type === SDP) {
        this.put('sdp', text.replace(/\r?\n/g, '\r\n'), 'the SDP body');
        this.ies.implicitFloor ??= readSdp(text).floor?.includes('mc_implicit_request') ?? false;
      } else {
        const root = this.rootOf(type, text);
        if (root && type === INFO) this.readInfo(root);
        if (root && type === LOCATION) this.readLocation(root);
        if (root && type === RESOURCE_LISTS) this.readList(root, depth);
      }
    }
  }

  private passOver(warning: string): undefined {
    this.warn(warning);
    return undefined;
  }

  private put(key: string, value: Value, name: string): void {
    if (this.ies[key] === undefined) this.ies[key] = value;
    else if (this.ies[key] !== value) this.warn(`${name} is repeated with another value; the first counts`);
  }

  private rootOf(type: keyof typeof ROOTS, text: string): Element | undefined {
    const [name, namespace] = ROOTS[type];
    let root: Element | undefined;
    try {
      root = readXml(text);
    } catch (error) {
      throw new Unreadable(`the ${type} body is not well-formed: ${(error as Error).message}`);
    }
    if (root?.name !== name) return this.passOver(`the ${type} body is not read, since its root is not <${name}>`);
    if (root.namespace !== namespace) this.warn(`<${name}> is outside the schema, whose namespace is ${namespace}`);
    return root;
  }

  private readInfo(root: Element): void {
    const taken = new Set<Element>();
    for (const parameters of childrenOf(root, 'mcptt-Params')) {
      for (const [key, name, wrapper] of INFO_ELEMENTS) {
        for (const element of childrenOf(parameters, name)) {
          taken.add(element);
          const value = this.valueOf(element, wrapper);
          if (value !== undefined) this.put(key, value, `<${name}>`);
        }
      }
    }
    const left = root.children
      .flatMap((child) =>
        child.name === 'mcptt-Params' && child.namespace === root.namespace ? child.children : child,
      )
      .filter((element) => !taken.has(element));
    const spelt = ({ name, namespace }: Element): string =>
      namespace === root.namespace ? `<${name}>` : `<${name}> of ${namespace || 'no namespace'}`;
    if (left.length > 0) this.warn(`the bench does not act on ${left.map(spelt).join(', ')} in mcptt-info`);
  }

  private valueOf(element: Element, wrapper: string | undefined): Value | undefined {
    const { name } = element;
    if (element.attributes.type === 'Encrypted') return this.passOver(`<${name}> is encrypted, and is not read`);
    const inner = element.children.find((child) => WRAPPERS.includes(child.name));
    const { text } = inner ?? element;
    if (!text) return this.passOver(`<${name}> has no value`);
    if (wrapper && !inner) this.warn(`<${name}> holds its value without <${wrapper}>, a form outside the schema`);
    if (inner && !wrapper) this.warn(`<${name}> holds its value in <${inner.name}>, a form outside the schema`);
    if (wrapper !== 'mcpttBoolean') return text;
    if (!/^(true|false|1|0)$/i.test(text)) return this.passOver(`<${name}> is not read: ${text} is not a boolean`);
    if (text !== text.toLowerCase()) this.warn(`<${name}> holds ${text}, a spelling outside the schema`);
    return /^(true|1)$/i.test(text);
  }

  private readLocation(root: Element): void {
    this.ies.location = true;
    const reportType = childrenOf(root, 'Report')[0]?.attributes.ReportType;
    if (reportType !== undefined) this.put('reportType', reportType, 'ReportType');
  }

  /** RFC 3261 19.1.1: the URI of an entry may carry header fields and a body. */
  private readList(root: Element, depth: number): void {
    if (depth > DEEPEST_LIST) throw new Unreadable('bodies are nested too deeply');
    for (const { attributes } of entriesOf(root)) {
      const [uri = '', ...query] = (attributes.uri ?? '').split('?');
      if (!uri) this.warn('an entry of the resource list has no uri');
      else this.ies.resourceList = [...((this.ies.resourceList ?? []) as Value[]), uri.trim()];
      const pairs = toBinary(utf8(query.join('?'))).split('&');
      const fields = pairs.filter(Boolean).map((pair): Header => {
        const [name = '', ...value] = pair.split('=');
        return [fullName(percentDecoded(name)), percentDecoded(value.join('='))];
      });
      const isBody = ([name]: Header): boolean => name.toLowerCase() === 'body';
      const headers = fields.filter((field) => !isBody(field));
      this.embedded.push(...headers);
      for (const [, body] of fields.filter(isBody)) this.read(new Headers(headers, this.warn), body, depth + 1);
    }
  }
}
