// The fonts that are installed on this machine.
import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';

function folders(): string[] {
  const { WINDIR = 'C:\\Windows', LOCALAPPDATA, XDG_DATA_HOME, XDG_DATA_DIRS } = process.env;
  if (process.platform === 'win32')
    return [join(WINDIR, 'Fonts'), ...(LOCALAPPDATA ? [join(LOCALAPPDATA, 'Microsoft/Windows/Fonts')] : [])];
  if (process.platform === 'darwin')
    return ['/System/Library/Fonts', '/Library/Fonts', join(homedir(), 'Library/Fonts')];
  const shares = [
    XDG_DATA_HOME || join(homedir(), '.local/share'),
    ...(XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':'),
  ];
  return [...shares.map((share) => join(share, 'fonts')), join(homedir(), '.fonts')];
}

/** The usual sans-serif fonts of East Asia. Trying them first saves reading hundreds of others. */
const LIKELY =
  /^(NotoSans(CJK|SC|JP|KR|TC)|SourceHanSans|msyh\.|YuGothR|malgun\.|PingFang|Hiragino Sans|AppleSDGothic|wqy)/i;
/** macOS's LastResort draws a box for every character. */
const USABLE = /^(?!LastResort).*\.(ttf|otf|ttc|otc)$/i;

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function* systemFonts(): Iterable<Uint8Array> {
  const files = folders().flatMap((folder) =>
    (attempt(() => readdirSync(folder, { recursive: true, encoding: 'utf8' })) ?? []).map((name) => join(folder, name)),
  );
  const rank = (file: string): number =>
    (LIKELY.test(basename(file)) ? 0 : 2) + (/bold|black|light|thin|italic|oblique/i.test(basename(file)) ? 1 : 0);
  const usable = files.filter((file) => USABLE.test(basename(file))).sort();
  for (const file of usable.sort((a, b) => rank(a) - rank(b))) {
    const bytes = attempt(() => readFileSync(file));
    if (bytes) yield bytes;
  }
}
