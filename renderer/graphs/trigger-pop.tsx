// What a click on a graph opens: an edge's triggers with their procedures, or those of a state and all its edges.
import { Popover } from 'radix-ui';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { CHANGE_SIGNS } from '../../core/chart/graph-geometry.ts';
import type { GraphTrigger, StateGraph } from '../../core/chart/state-graph.ts';
import { ProcedureCard } from '../inspector/procedure-card.tsx';
import { get, useAnswer, useBench } from '../store.ts';
import type { Marker, Variant } from './sheets.ts';

/** Without `to`, it is the state. */
export interface Opened {
  readonly from: string;
  readonly to: string | undefined;
  readonly box: DOMRect;
  readonly opener: Element;
}

interface Section {
  readonly heading: string;
  readonly triggers: readonly GraphTrigger[];
}

function sectionsOf({ states, edges }: StateGraph, { from, to }: Opened): Section[] {
  const label = (name: string): string => states.find((state) => state.name === name)?.label ?? name;
  const leaving = edges.flatMap((edge) =>
    edge.from === from && edge.to === (to ?? edge.to)
      ? { heading: `${label(from)} → ${label(edge.to)}`, triggers: edge.triggers }
      : [],
  );
  const loops = to === undefined ? (states.find(({ name }) => name === from)?.loops ?? []) : [];
  return loops.length > 0 ? [...leaving, { heading: `Within ${label(from)}`, triggers: loops }] : leaving;
}

function Steps({ id, ue }: { id: string; ue: string }): ReactElement | undefined {
  const specVersion = useBench(({ document }) => document.specVersion);
  const presenting = useBench((state) => state.presenting);
  const own = useBench(({ document }) => document.nodes.find(({ name }) => name === ue)?.revision !== undefined);
  const procedure = useAnswer({ type: 'procedures', ue }, specVersion).value?.find((one) => one.id === id);
  return procedure && <ProcedureCard procedure={procedure} ue={own ? ue : undefined} editable={!presenting} />;
}

function Procedure({
  id,
  clause,
  title,
  ue,
}: GraphTrigger['procedures'][0] & { ue: string | undefined }): ReactElement {
  const [open, setOpen] = useState(false);
  const heading = (
    <>
      {title} <span className="muted">{clause}</span>
    </>
  );
  if (ue === undefined) return <p>{heading}</p>;
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{heading}</summary>
      {open && <Steps id={id} ue={ue} />}
    </details>
  );
}

function Triggers({ heading, triggers, ue }: Section & { ue: string | undefined }): ReactElement {
  return (
    <section>
      <h3>{heading}</h3>
      <dl>
        {triggers.map(({ text, change, procedures }) => {
          const Mark = change === 'added' ? 'ins' : change === 'removed' ? 'del' : 'span';
          return (
            <div key={text}>
              <dt className={change}>
                {change && `${CHANGE_SIGNS[change]} `}
                <Mark>{text}</Mark>
              </dt>
              {procedures.map((procedure) => (
                <dd key={procedure.id}>
                  <Procedure {...procedure} ue={ue} />
                </dd>
              ))}
            </div>
          );
        })}
      </dl>
    </section>
  );
}

export function TriggerPop({
  opened,
  variants,
  markers,
  close,
}: {
  opened: Opened;
  variants: readonly Variant[];
  markers: readonly Marker[];
  close: () => void;
}): ReactElement {
  const anchor = useMemo(() => ({ current: { getBoundingClientRect: () => opened.box } }), [opened]);
  useEffect(() => useBench.subscribe(({ editing }, before) => editing !== before.editing && close()), [close]);
  const revisions = [...new Map(variants.map((variant) => [JSON.stringify(variant.graph), variant])).values()];
  const here = opened.to === undefined ? markers.filter(({ state }) => state === opened.from) : [];
  return (
    <Popover.Root open onOpenChange={close}>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Portal>
        <Popover.Content
          className="pop triggers"
          aria-label="Procedures"
          side="right"
          sideOffset={10}
          collisionPadding={8}
          onKeyDown={({ key }) => get().presenting && /^(Page|ArrowLeft|ArrowRight)/.test(key) && close()}
          onEscapeKeyDown={() => opened.opener instanceof HTMLElement && opened.opener.focus()}
        >
          {here.length > 0 && <p className="muted">In this state: {here.map(({ name }) => name).join(', ')}</p>}
          {revisions.map(({ graph, ue }, index) => {
            const sections = sectionsOf(graph, opened);
            return (
              <div key={index}>
                {revisions.length > 1 && <h2 className="muted">Revision: {graph.revision}</h2>}
                {sections.length === 0 && <p>No procedure runs in this state.</p>}
                {sections.map((section) => (
                  <Triggers key={section.heading} {...section} ue={ue} />
                ))}
              </div>
            );
          })}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
