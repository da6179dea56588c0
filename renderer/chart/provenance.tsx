import type { ReactElement } from 'react';
import { useBench } from '../store.ts';

/** Whose words the run has rested on so far. */
export function Provenance(): ReactElement | null {
  const text = useBench(({ moment }) => moment.provenance.text);
  const incomplete = useBench(({ moment }) => moment.provenance.incomplete);
  const counts = useBench(({ moment }) => JSON.stringify(moment.provenance.counts));
  const shares = Object.entries(JSON.parse(counts) as Record<string, number>).filter(([, count]) => count > 0);
  if (shares.length === 0 && !incomplete) return null;
  return (
    <footer className="provenance" role="group" aria-label="Whose words ran">
      {incomplete && <p className="problem">{incomplete}</p>}
      <p className="muted">
        <span className="shares" aria-hidden>
          {shares.map(([origin, count]) => (
            <i key={origin} className={`from-${origin}`} style={{ flex: count }} />
          ))}
        </span>
        {text}
      </p>
    </footer>
  );
}
