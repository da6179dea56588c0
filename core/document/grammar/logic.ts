// Conditions as text of the procedure language, with no more brackets than they need.

const outside = (code: string): string => {
  let bare = code.replace(/"[^"]*"/g, '');
  for (let before = ''; before !== bare;) [before, bare] = [bare, bare.replace(/\([^()]*\)/g, '')];
  return bare;
};

/** For use beside an operator that binds more tightly than those in `looser`. */
const within = (code: string, looser: RegExp): string => (looser.test(outside(code)) ? `(${code})` : code);

export const operand = (code: string): string => within(code, / /);

export function all(codes: readonly (string | undefined)[]): string {
  const parts = [...new Set(codes)].filter((code) => code !== undefined).filter((code) => code !== 'true');
  if (parts.includes('false')) return 'false';
  return parts.length <= 1 ? (parts[0] ?? 'true') : parts.map((code) => within(code, / (or|if) /)).join(' and ');
}

export function any(codes: readonly string[]): string {
  const parts = [...new Set(codes)].filter((code) => code !== 'false');
  if (parts.some((code) => code === 'true' || parts.includes(not(code)))) return 'true';
  return parts.length <= 1 ? (parts[0] ?? 'false') : parts.map((code) => within(code, / if /)).join(' or ');
}

const OPPOSITES: Readonly<Record<string, string>> = {
  true: 'false',
  false: 'true',
  '==': '!=',
  '!=': '==',
  atLimit: 'belowLimit',
  belowLimit: 'atLimit',
};

export function not(code: string): string {
  if (code === 'true' || code === 'false') return OPPOSITES[code]!;
  if (/^(atLimit|belowLimit)\(\w+\)$/.test(code)) return code.replace(/^\w+/, (name) => OPPOSITES[name]!);
  const bare = outside(code);
  if (/ (and|or|if) /.test(bare)) return `not (${code})`;
  if (bare.startsWith('not '))
    return code.slice('not '.length).replace(/^\((.*)\)$/, (whole, inner: string) => (bare === 'not ' ? inner : whole));
  return /^[\w.]+(\([\w.]+\))? [=!]= /.test(code)
    ? code.replace(/[=!]=/, (operator) => OPPOSITES[operator]!)
    : `not ${operand(code)}`;
}

/** The conditions that this one joins with "and". */
export function conjunctsOf(code: string): string[] {
  if (/ (or|if) /.test(outside(code))) return [code];
  return code.split(' and ').reduce<string[]>((parts, piece) => {
    const isOpen = /["()]/.test(outside(parts.at(-1) ?? ''));
    return isOpen ? [...parts.slice(0, -1), `${parts.at(-1)!} and ${piece}`] : [...parts, piece];
  }, []);
}

/** `guard` holds, and none of `failed` does. What they share with it is not said again. */
export function butNot(guard: string, failed: readonly string[]): string {
  const own = conjunctsOf(guard);
  return all([guard, ...failed.map((code) => not(all(conjunctsOf(code).filter((part) => !own.includes(part)))))]);
}
