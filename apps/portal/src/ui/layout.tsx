import { useEffect, useId } from 'react';
import type { ReactNode } from 'react';

interface Titled {
  readonly title: string;
  /** One or two sentences on what is shown, and how to read it. */
  readonly lead?: ReactNode;
  readonly children: ReactNode;
}

export function Page({ title, lead, children }: Titled) {
  useEffect(() => void (document.title = `${title} · Tieline`), [title]);
  return (
    <>
      <h1>{title}</h1>
      {lead && <p className="lead">{lead}</p>}
      {children}
    </>
  );
}

/** Cards side by side where there is room. */
export function Cards({ children }: { readonly children: ReactNode }) {
  return <div className="cards">{children}</div>;
}

export function Card({
  title,
  lead,
  actions,
  wide,
  children,
}: Titled & { readonly actions?: ReactNode; readonly wide?: boolean }) {
  const id = useId();
  return (
    <section className={wide ? 'card wide' : 'card'} aria-labelledby={id}>
      <div className="card-head">
        <div>
          <h2 id={id}>{title}</h2>
          {lead && <p className="caption">{lead}</p>}
        </div>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

export type Tone = 'neutral' | 'info' | 'good' | 'warning' | 'bad';

/** A mark of its own for each tone, so that none rests on colour. */
const MARKS: Readonly<Record<Tone, string>> = { neutral: '', info: '', good: '✓ ', warning: '▲ ', bad: '✕ ' };

export function Badge({ tone = 'neutral', children }: { readonly tone?: Tone; readonly children: ReactNode }) {
  return (
    <span className={`badge ${tone}`}>
      <span aria-hidden>{MARKS[tone]}</span>
      {children}
    </span>
  );
}

export function Headlines({
  figures,
}: {
  readonly figures: readonly (readonly [label: string, value: string, unit?: string])[];
}) {
  return (
    <dl className="headlines">
      {figures.map(([label, value, unit]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            {value} {unit && <small>{unit}</small>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** Says why there is nothing, and what to do. */
export function Empty({ children }: { readonly children: ReactNode }) {
  return <p className="empty">{children}</p>;
}
