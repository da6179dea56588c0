/** One spelling for each of 3GPP's styles, from a style's name or id. Other names stay as they are. */
export function styleName(name: string): string {
  // Word appends aliases after commas: "heading 2,H2,h2".
  const first = name.split(',', 1)[0]!.trim();
  const bare = first.replace(/[\s'’]/g, '').toLowerCase();
  if (/^heading\d$/.test(bare)) return `Heading ${bare.at(-1)}`;
  if (/^toc\d$/.test(bare)) return `TOC ${bare.at(-1)}`;
  if (/^(b\d|h6|n[ofw]|e[xwq]|t[hft]|ta[lhcrnj]|pl|fp|ld)$/.test(bare)) return bare.toUpperCase();
  if (bare === 'editorsnote') return 'EditorsNote';
  if (bare === 'crcoverpage') return 'CRCoverPage';
  return bare === 'normal' || !bare ? 'Normal' : first;
}
