import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Windows leaves `*` and `?` in a file's name to the program. A name that matches nothing stays, to be refused. */
export function expanded(path: string): string[] {
  const [folder, name] = [dirname(path), basename(path)];
  if (!/[*?]/.test(name) || existsSync(path)) return [path];
  const pattern = name
    .replace(/[^\w*?]/g, '\\$&')
    .replaceAll('*', '.*')
    .replaceAll('?', '.');
  try {
    const names = readdirSync(folder).filter((other) => new RegExp(`^${pattern}$`, 'i').test(other));
    return names.length > 0 ? names.sort().map((other) => join(folder, other)) : [path];
  } catch {
    return [path];
  }
}
