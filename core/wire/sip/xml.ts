// An XML body as a tree, with its prefixes resolved.
import { XMLParser } from 'fast-xml-parser';

export interface Element {
  readonly name: string;
  readonly namespace: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly Element[];
  /** Its own text, trimmed. */
  readonly text: string;
}

type Node = Record<string, unknown>;

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  parseTagValue: false,
  trimValues: false,
  ignorePiTags: true,
  ignoreDeclaration: true,
  // Character references come with this option.
  htmlEntities: true,
});

function elementsOf(nodes: readonly Node[], outer: Readonly<Record<string, string>>): Element[] {
  return nodes.flatMap((node) => {
    const tag = Object.keys(node).find((key) => key !== ':@')!;
    if (tag === '#text') return [];
    const attributes = (node[':@'] ?? {}) as Record<string, string>;
    const scope = { ...outer, ...attributes };
    const colon = tag.indexOf(':');
    const inner = node[tag] as Node[];
    return {
      name: tag.slice(colon + 1),
      namespace: scope[colon < 0 ? 'xmlns' : `xmlns:${tag.slice(0, colon)}`] ?? '',
      attributes,
      children: elementsOf(inner, scope),
      text: inner
        .map((child) => (child['#text'] as string | undefined) ?? '')
        .join('')
        .trim(),
    };
  });
}

/** Throws if the text is not well-formed. */
export const readXml = (text: string): Element | undefined =>
  elementsOf(parser.parse(text.trimStart(), true) as Node[], {})[0];

/** An element of the same name in another namespace is an extension, and no child of this schema. */
export const childrenOf = (parent: Element, name: string): Element[] =>
  parent.children.filter((child) => child.name === name && child.namespace === parent.namespace);
