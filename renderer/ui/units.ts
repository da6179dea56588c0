/** A bare number that is typed over a duration keeps that one's unit: 60 over "180s" is a minute. */
export function withUnitOf(typed: string, shown: string): string {
  const unit = /^[\d.]+\s*([a-z]+)$/i.exec(shown.trim())?.[1];
  return unit && /^\s*(\d+\.?\d*|\.\d+)\s*$/.test(typed) ? typed.trim() + unit : typed;
}
