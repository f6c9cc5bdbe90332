import { countOf } from '@tieline/report/charts';
import { Fragment, useEffect, useRef } from 'react';
import { Link } from 'wouter';
import { HandbookEntriesDocument } from '../../generated/publication';
import type { HandbookEntriesQuery } from '../../generated/publication';
import { useAsk } from '../api/hooks';
import { useHref, useParameter } from '../shell/address';
import { TIMEFRAME_NAMES } from '../shell/words';
import { Input } from '../ui/fields';
import { Empty, Page } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { matcherOf } from '../ui/search';
import { Table } from '../ui/table';
import './handbook.css';

type Entry = HandbookEntriesQuery['handbook'][number];

/** The descriptions mark names with backticks. */
function Prose({ text }: { readonly text: string }) {
  return text
    .split('`')
    .map((piece, place) => (place % 2 ? <code key={place}>{piece}</code> : <Fragment key={place}>{piece}</Fragment>));
}

function Columns({ entry: { field, columns, timeframes, download } }: { readonly entry: Entry }) {
  return (
    <>
      <Table
        label={`Columns of ${field}`}
        rows={columns}
        columns={[
          { title: 'Column', cell: ({ name }) => <code>{name}</code> },
          { title: 'Unit', cell: ({ unit }) => unit },
          {
            title: 'Meaning',
            cell: ({ meaning, choices }) => (
              <div className="meaning">
                <Prose text={choices ? `${meaning} One of \`${choices.join('`, `')}\`.` : meaning} />
              </div>
            ),
          },
          {
            title: 'Type',
            cell: ({ type, optional }) => <span className="nowrap">{optional ? `${type}, may be empty` : type}</span>,
          },
        ]}
      />
      <p className="caption">
        {timeframes.length > 0 && `Timeframes: ${timeframes.map((own) => TIMEFRAME_NAMES[own]).join(', ')}. `}
        Ask <a href="/graphql">/graphql</a> for <code>{field}</code>, or download <code>{download}?region=…&day=…</code>
      </p>
    </>
  );
}

function Item({ entry, isOpen }: { readonly entry: Entry; readonly isOpen: boolean }) {
  const item = useRef<HTMLLIElement>(null);
  const [href, [search]] = [useHref(), useParameter('q')];
  useEffect(() => {
    // A frame later, since a change of page first scrolls to its top.
    if (isOpen) requestAnimationFrame(() => item.current?.scrollIntoView({ block: 'nearest' }));
  }, [isOpen]);
  return (
    <li ref={item}>
      <div className="entry-head">
        <h2>
          <Link
            href={href('/handbook', { q: search || null, field: isOpen ? null : entry.field })}
            aria-expanded={isOpen}
          >
            <span aria-hidden>{isOpen ? '▾' : '▸'} </span>
            {entry.field}
          </Link>
        </h2>
        <p>
          <Prose text={entry.description} />
        </p>
        <p className="caption">{entry.article ?? 'No article; it explains the rest'}</p>
      </div>
      {isOpen && <Columns entry={entry} />}
    </li>
  );
}

export function HandbookPage() {
  const [[search, setSearch], [open]] = [useParameter('q'), useParameter('field')];
  const answer = useAsk('publication', HandbookEntriesDocument, {}, { isFinal: true });
  const matches = matcherOf(search);
  return (
    <Page
      title="Handbook"
      lead="Every published field, with the article that asks for it. Open one for its columns and units; the address then leads straight to it."
    >
      <Loaded answer={answer}>
        {({ handbook }) => {
          const found = handbook.filter(({ field, description, article, columns }) =>
            matches([
              field,
              description,
              article,
              ...columns.flatMap(({ name, meaning, unit }) => [name, meaning, unit]),
            ]),
          );
          return (
            <>
              <div className="toolbar">
                <Input
                  label="Search"
                  type="search"
                  size={40}
                  placeholder="Field, article, column or unit"
                  value={search}
                  onChange={setSearch}
                />
                <span className="checkbox" role="status">
                  {found.length} of {countOf(handbook.length, 'field')}
                </span>
              </div>
              {open && !handbook.some(({ field }) => field === open) && (
                <p className="banner warning">There is no field “{open}”. Search for it, or choose one below.</p>
              )}
              {found.length === 0 ? (
                <Empty>No field matches. Try fewer or other words.</Empty>
              ) : (
                <ul className="card entries" aria-label="Fields">
                  {found.map((entry) => (
                    <Item key={entry.field} entry={entry} isOpen={entry.field === open} />
                  ))}
                </ul>
              )}
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
