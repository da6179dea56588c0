// The chart's shapes as React elements. They are the ones that the exports draw, in the theme's colours.
import type { ReactElement } from 'react';
import { laneX, type Geometry } from '../../core/chart/geometry.ts';
import { svgAttributes } from '../../core/chart/formats/svg.ts';
import type { Shape } from '../../core/chart/shapes.ts';

export function Shapes({ shapes }: { shapes: readonly Shape[] }): ReactElement[] {
  return shapes.map((shape, index) => {
    const attributes = svgAttributes(shape, (ink) => `var(--${ink})`);
    if (shape.kind === 'path') return <path key={index} {...attributes} />;
    if (shape.kind === 'text')
      return (
        <text key={index} {...attributes}>
          {shape.text}
        </text>
      );
    return (
      <g key={index} {...attributes}>
        <Shapes shapes={shape.shapes} />
      </g>
    );
  });
}

export function lifelines(geometry: Geometry, height: number): Shape {
  return {
    kind: 'path',
    d: Array.from({ length: geometry.lanes }, (_, lane) => `M${laneX(geometry, lane)} 0v${height}`).join(''),
    stroke: 'line',
    width: 1.2,
  };
}

export function LaneNames({
  lanes,
  geometry,
  scale = 1,
}: {
  lanes: readonly string[];
  geometry: Geometry;
  scale?: number;
}): ReactElement {
  return (
    <div
      className="lane-names"
      style={{ width: geometry.width * scale, paddingLeft: geometry.left * scale, fontSize: 13 * scale }}
    >
      {lanes.map((name, lane) => (
        <span key={lane} style={{ width: geometry.laneWidth * scale }}>
          <b title={name}>{name}</b>
        </span>
      ))}
    </div>
  );
}
