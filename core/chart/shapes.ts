// What every picture is made of. Shapes name their inks, and a palette gives the colours.
import type { Tone } from '../spec/index.ts';

export type Ink = 'paper' | 'text' | 'muted' | 'line' | 'panel' | Accent | `${Accent}-fill`;
type Accent = Tone | 'pass' | 'finding';

export type Shape =
  | {
      readonly kind: 'path';
      readonly d: string;
      readonly stroke?: Ink;
      readonly fill?: Ink;
      readonly width?: number;
      readonly dashed?: boolean;
    }
  | {
      readonly kind: 'text';
      readonly x: number;
      readonly y: number;
      readonly text: string;
      readonly size: number;
      readonly ink: Ink;
      readonly bold?: boolean;
      readonly anchor?: 'middle' | 'end';
    }
  | { readonly kind: 'group'; readonly x: number; readonly y: number; readonly shapes: readonly Shape[] };

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

export type Palette = Readonly<Record<Ink, string>>;

const colour: Palette = {
  paper: '#ffffff',
  text: '#1a2230',
  muted: '#566173',
  line: '#aab3c2',
  panel: '#f1f4f8',
  basic: '#1d5fc2',
  'basic-fill': '#e3eefe',
  'imminent-peril': '#965200',
  'imminent-peril-fill': '#fff0d4',
  emergency: '#c01d27',
  'emergency-fill': '#fde6e7',
  pass: '#176e3c',
  'pass-fill': '#e2f5e9',
  finding: '#7a33b5',
  'finding-fill': '#f4e9fd',
};

const isLight = (ink: string): boolean => ink === 'paper' || ink === 'panel' || ink.endsWith('-fill');
const mono = Object.fromEntries(
  Object.keys(colour).map((ink) => [ink, isLight(ink) ? '#ffffff' : '#000000']),
) as Palette;

export const STYLES = ['colour', 'mono'] as const;
export type Style = (typeof STYLES)[number];
export const PALETTES: Readonly<Record<Style, Palette>> = { colour, mono };

export const round = (value: number): number => Math.round(value * 10) / 10;

export function polyline(...points: readonly (readonly [number, number])[]): string {
  return points.map(([x, y], index) => `${index === 0 ? 'M' : 'L'}${round(x)} ${round(y)}`).join('');
}

export const polygon = (...points: readonly (readonly [number, number])[]): string => `${polyline(...points)}Z`;

export function box(x: number, y: number, width: number, height: number, radius = 0): string {
  if (radius === 0) return polygon([x, y], [x + width, y], [x + width, y + height], [x, y + height]);
  const [across, down] = [round(width - 2 * radius), round(height - 2 * radius)];
  const corner = (dx: number, dy: number): string => `a${radius} ${radius} 0 0 1 ${dx * radius} ${dy * radius}`;
  return `M${round(x + radius)} ${round(y)}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}Z`;
}

export const circle = (x: number, y: number, radius: number): string =>
  box(x - radius, y - radius, 2 * radius, 2 * radius, radius);

export function cross(x: number, y: number, reach: number): string {
  return (
    polyline([x - reach, y - reach], [x + reach, y + reach]) + polyline([x - reach, y + reach], [x + reach, y - reach])
  );
}

/** Its tip is at (x, y), and it points along the unit vector (dx, dy). */
export function arrowhead(x: number, y: number, dx: number, dy: number, length = 9): string {
  const [backX, backY, half] = [x - dx * length, y - dy * length, length * 0.42];
  return polygon([x, y], [backX - dy * half, backY + dx * half], [backX + dy * half, backY - dx * half]);
}

/** A route of right angles, and the arrowhead at its end. */
export function routePaths(points: readonly (readonly [number, number])[]): { line: string; head: string } {
  const [[x0, y0], [x1, y1]] = points.slice(-2) as [[number, number], [number, number]];
  return {
    line: polyline(...points),
    head: arrowhead(x1, y1, Math.sign(Math.round(x1 - x0)), Math.sign(Math.round(y1 - y0)), 7),
  };
}

export function textsOf(shapes: readonly Shape[]): string[] {
  return shapes.flatMap((shape) =>
    shape.kind === 'group' ? textsOf(shape.shapes) : shape.kind === 'text' ? shape.text : [],
  );
}
