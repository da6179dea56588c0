// The whole text. It is drawn in chunks, and only those near the view, so that its length does not matter.
import { memo, useEffect, useLayoutEffect, useRef, useState, type ReactElement } from 'react';
import type { Block, PaperView } from '../../core/session/protocol/paper-views.ts';
import { useBench } from '../store.ts';
import { BlockView, lightOf } from './block.tsx';

const CHUNK = 50;
const BLOCK_HEIGHT = 42;

/** A block to bring into view. Each request is a new object, even for the same block. */
export interface Goal {
  readonly block: number;
  /** It was asked for by name, and so is pointed out. */
  readonly flash?: boolean;
}

function Blocks({ blocks, start }: { blocks: readonly Block[]; start: number }): ReactElement {
  const own = blocks.slice(start, start + CHUNK);
  const lights = useBench(({ moment }) => own.map((block) => lightOf(block, moment.lit) ?? '').join()).split(',');
  return (
    <>
      {own.map((block, index) => (
        <BlockView
          key={index}
          block={block}
          position={start + index}
          light={(lights[index] || undefined) as ReturnType<typeof lightOf>}
        />
      ))}
    </>
  );
}

const Chunk = memo(function Chunk(props: { blocks: readonly Block[]; start: number; isWanted: boolean }): ReactElement {
  const { blocks, start, isWanted } = props;
  const element = useRef<HTMLDivElement>(null);
  const [{ isNear, height }, setSeen] = useState({ isNear: start === 0, height: 0 });
  useEffect(() => {
    const root = element.current!.closest('.paper-text');
    const observer = new IntersectionObserver(
      (entries) => {
        const { isIntersecting, boundingClientRect } = entries.at(-1)!;
        setSeen({ isNear: isIntersecting, height: boundingClientRect.height });
      },
      { root, rootMargin: '1200px 0px' },
    );
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  const isDrawn = isNear || isWanted;
  const guess = Math.min(CHUNK, blocks.length - start) * BLOCK_HEIGHT;
  return (
    <div ref={element} style={isDrawn ? undefined : { height: height || guess }}>
      {isDrawn && <Blocks blocks={blocks} start={start} />}
    </div>
  );
});

function CoverSheet({
  cover: { spec, cr, version, title, reason, summary },
}: {
  cover: NonNullable<PaperView['cover']>;
}): ReactElement {
  return (
    <header className="cover">
      <small className="muted">
        {[spec && `TS ${spec}`, version && `V${version}`, cr && `CR ${cr}`].filter(Boolean).join(' · ')}
      </small>
      <h3>{title}</h3>
      {(reason ?? summary) && (
        <details>
          <summary>Reason and summary</summary>
          <p>{reason}</p>
          <p>{summary}</p>
        </details>
      )}
    </header>
  );
}

export function PaperText({ view, goal }: { view: PaperView; goal: Goal | undefined }): ReactElement {
  const { cover, warnings, blocks } = view;
  const side = useBench(({ document }) => document.paper?.side);
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const pane = scroller.current!;
    const target = goal && pane.querySelector(`[data-block="${goal.block}"]`);
    if (!target) return;
    const [own, room] = [target.getBoundingClientRect(), pane.getBoundingClientRect()];
    if (own.top < room.top || own.bottom > room.bottom - 24) pane.scrollTop += own.top - room.top - room.height / 3;
    if (goal.flash) target.animate({ outline: ['2px solid var(--accent)', '2px solid transparent'] }, 1800);
  }, [goal]);
  const wanted = Math.floor((goal?.block ?? 0) / CHUNK);
  return (
    <div
      ref={scroller}
      className={`paper-text prose side-${side}`}
      tabIndex={0}
      role="group"
      aria-label="Text of the document"
    >
      {cover && <CoverSheet cover={cover} />}
      {warnings.map((warning) => (
        <p key={warning} className="note">
          {warning}
        </p>
      ))}
      {Array.from({ length: Math.ceil(blocks.length / CHUNK) }, (_, chunk) => (
        <Chunk key={chunk} blocks={blocks} start={chunk * CHUNK} isWanted={Math.abs(chunk - wanted) <= 1} />
      ))}
    </div>
  );
}
