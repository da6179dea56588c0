import type { Octets } from '../octets.ts';

const [CHECK_BOX, LIST] = [1, 2];
const UNSET = 25;

/** What a legacy form's check box or list shows, from its record in the data stream [MS-DOC] 2.9.78. */
export function formValue(data: Octets, offset: number): string {
  const form = data.part(offset, data.u32(offset)).part(data.u16(offset + 4));
  const [kind, result] = [form.u16(4) & 3, (form.u16(4) >> 2) & 0x1f];
  if (form.u32(0) !== 0xffffffff || (kind !== CHECK_BOX && kind !== LIST)) return '';
  const afterText = (at: number): number => at + 4 + 2 * form.u16(at);
  let at = afterText(10);
  const chosen = result === UNSET ? form.u16(at) : result;
  if (kind === CHECK_BOX) return chosen ? '☒' : '☐';
  at += 2;
  // Its format, its two help texts and its two macros.
  for (let skipped = 0; skipped < 5; skipped++) at = afterText(at);
  if (chosen >= form.u16(at + 2)) return '';
  at += 6;
  for (let skipped = 0; skipped < chosen; skipped++) at += 2 + 2 * form.u16(at);
  return form.utf16(at + 2, form.u16(at));
}
