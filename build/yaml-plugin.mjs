import { parse } from 'yaml';

/** Parses the built-in revisions at build time, so that starting the bench does not have to. */
export function yamlPlugin() {
  return {
    name: 'yaml',
    transform(text, id) {
      if (!id.endsWith('.yaml')) return undefined;
      const json = JSON.stringify(parse(text, { maxAliasCount: -1 }));
      return { code: `export default JSON.parse(${JSON.stringify(json)});`, map: null };
    },
  };
}
