// One paragraph of the author's text: its tracked changes, whether it ran, and what the bench made of it.
import { MessageSquare, TriangleAlert } from 'lucide-react';
import { memo, useState, type ReactElement } from 'react';
import type { Span } from '../../core/document/index.ts';
import type { Block, Lit, SentenceView } from '../../core/session/protocol/paper-views.ts';
import { get, send, useBench } from '../store.ts';
import { Teach } from './teach.tsx';

/** `made`: it ran, and made the selected row. `passed`: its procedure ran, and it did not. */
export type Light = 'made' | 'ran' | 'passed' | undefined;

export function lightOf({ sentence, opening }: Block, lit: Lit | undefined): Light {
  if (!lit || !sentence || opening === undefined || !lit.ran.includes(opening)) return undefined;
  if (sentence.id === lit.sentence) return 'made';
  return lit.ran.includes(sentence.runsAs ?? -1) ? 'ran' : 'passed';
}

const TAGS = { inserted: 'ins', deleted: 'del' } as const;

export const Words = ({ spans }: { spans: readonly Span[] }): ReactElement => (
  <>
    {spans.map(({ text, change }, index) => {
      const Tag = change ? TAGS[change] : 'span';
      return <Tag key={index}>{text.replaceAll('\t', ' ')}</Tag>;
    })}
  </>
);

const placeOf = ({ clause, label }: SentenceView): string => `${clause} ${label}`.trim();

function BreakpointDot({ sentence }: { sentence: SentenceView }): ReactElement {
  const isSet = useBench(({ moment }) => moment.breakpoints.some((one) => one.sentence === sentence.id));
  const toggle = (): void => {
    const others = get().moment.breakpoints.filter((one) => one.sentence !== sentence.id);
    const own = { kind: 'sentence', value: placeOf(sentence), sentence: sentence.id } as const;
    send({ type: 'breakpoints', breakpoints: isSet ? others : [...others, own] });
  };
  const label = `Stop at ${placeOf(sentence)}`;
  return (
    <button className="stop-dot" role="switch" aria-checked={isSet} aria-label={label} title={label} onClick={toggle} />
  );
}

function Reading({ sentence: { as, status, runsAs } }: { sentence: SentenceView }): ReactElement {
  return (
    <p className="aside">
      {status === 'inert' ? (
        'Understood, with nothing to act on here.'
      ) : (
        <>
          Read as <code>{as}</code>
        </>
      )}
      {runsAs !== undefined && (
        <button className="link" onClick={() => send({ type: 'showSentence', sentence: runsAs })}>
          Show where it runs
        </button>
      )}
    </p>
  );
}

const LIGHTS = { made: 'ran, and made the selected row', ran: 'ran', passed: 'not taken' } as const;

export const BlockView = memo(function BlockView({
  block,
  light,
  position,
}: {
  block: Block;
  light: Light;
  position?: number;
}): ReactElement {
  const { kind, depth, label, cells, comments, remarks, sentence, aside } = block;
  const [isOpen, setOpen] = useState(false);
  const isUnread = sentence?.status === 'unread' && sentence.runs;
  const isNew = [label, ...cells].flat().every(({ text, change }) => change === 'inserted' || !text.trim());
  const canOpen = sentence !== undefined && sentence.status !== 'unread';
  // Selecting some words, to copy them, is not a click.
  const toggle = (): void => setOpen(getSelection()?.isCollapsed === false ? isOpen : !isOpen);
  return (
    <div
      className={`block is-${kind} ${isUnread ? 'unread' : ''} ${isNew ? 'new' : ''}`}
      data-light={light}
      data-block={position}
    >
      {sentence && sentence.runsAs === sentence.id && <BreakpointDot sentence={sentence} />}
      <div style={{ marginLeft: `${Math.max(0, depth - 1) * 1.9}em` }}>
        <div
          className="words"
          title={isUnread ? undefined : light && LIGHTS[light]}
          {...(canOpen && {
            role: 'button',
            tabIndex: 0,
            'aria-expanded': isOpen,
            onClick: toggle,
            onKeyDown: ({ key }) => key === 'Enter' && setOpen(!isOpen),
          })}
        >
          {label.length > 0 && (
            <span className="label">
              <Words spans={label} />
            </span>
          )}
          {cells.map((spans, column) => (
            <span key={column} className="cell">
              <Words spans={spans} />
              {column === 0 && sentence?.may && (
                <span className="badge" title="The text leaves it optional; the bench does it">
                  optional
                </span>
              )}
              {column === 0 && aside && <span className="badge">{aside}</span>}
            </span>
          ))}
        </div>
        {isOpen && canOpen && <Reading sentence={sentence} />}
        {sentence && sentence.ours.length > 0 && (
          <p className="aside">
            <span className="badge ours" title="The bench needs these steps, and the text does not say them">
              ours
            </span>
            <code>{sentence.ours.join('; ')}</code>
          </p>
        )}
        {isUnread && <Teach sentence={sentence} />}
        {remarks.map((remark, index) => (
          <p key={index} className="aside remark">
            <TriangleAlert size={13} aria-label="Remark" /> <span>{remark}</span>
          </p>
        ))}
        {comments.map(({ author, text }, index) => (
          <p key={index} className="aside">
            <MessageSquare size={13} aria-label="Comment" />{' '}
            <span>
              {author && <b>{author}: </b>}
              {text}
            </span>
          </p>
        ))}
      </div>
    </div>
  );
});
