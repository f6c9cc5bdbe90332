import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { sumOf, unique } from '@tieline/market';
import { formatNumber, NO_FIGURE } from '@tieline/report/charts';
import { useEffect, useId, useRef, useState } from 'react';
import type { KeyboardEvent } from 'react';
import type { ListColumn } from './listing';

interface Props<Row> {
  readonly label: string;
  readonly columns: readonly ListColumn<Row>[];
  readonly rows: readonly Row[];
  readonly sort: string;
  readonly onSort: (sort: string) => void;
  readonly onOpen: (row: Row) => void;
}

const ROW_PX = 32;
const HEAD_PX = 46;
const ROWS_PER_PAGE = 15;
const MOVES: Readonly<Partial<Record<string, number>>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: ROWS_PER_PAGE,
  PageUp: -ROWS_PER_PAGE,
  End: Infinity,
  Home: -Infinity,
};

function Cell<Row>({ column: { cell, valueOf, unit }, row }: { readonly column: ListColumn<Row>; readonly row: Row }) {
  const value = valueOf(row) ?? NO_FIGURE;
  const isText = unit === undefined;
  return (
    <div role="gridcell" className={isText ? undefined : 'figure'} title={isText ? String(value) : undefined}>
      {cell?.(row) ?? (typeof value === 'number' ? formatNumber(value) : value)}
    </div>
  );
}

/** Only the rows in sight are in the document, and the one that has the focus. The rows are one stop of the Tab key. */
export function VirtualTable<Row>({ label, columns, rows, sort, onSort, onOpen }: Props<Row>) {
  const scroller = useRef<HTMLDivElement>(null);
  const isMoving = useRef(false);
  const help = useId();
  const [wanted, setActive] = useState(0);
  const active = Math.min(wanted, rows.length - 1);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 8,
    paddingStart: HEAD_PX,
    scrollPaddingStart: HEAD_PX,
    rangeExtractor: (range) => unique([...defaultRangeExtractor(range), active]).sort((a, b) => a - b),
  });
  useEffect(() => {
    setActive(0);
    scroller.current?.scrollTo({ top: 0 });
  }, [rows]);
  useEffect(() => {
    if (!isMoving.current) return;
    isMoving.current = false;
    virtualizer.scrollToIndex(active);
    scroller.current?.querySelector<HTMLElement>('[role=row][tabindex="0"]')?.focus({ preventScroll: true });
  });
  const onKeyDown = (event: KeyboardEvent) => {
    const move = MOVES[event.key];
    if (move === undefined && event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    if (move === undefined) return onOpen(rows[active]);
    const next = Math.max(0, Math.min(rows.length - 1, active + move));
    isMoving.current = next !== active;
    setActive(next);
  };
  const gridTemplateColumns = columns
    .map(({ width, unit }) => `minmax(${width}px, ${unit === undefined ? width : width / 2}fr)`)
    .join(' ');
  return (
    <>
      <div className="virtual" ref={scroller}>
        <div
          role="grid"
          aria-label={label}
          aria-describedby={help}
          aria-readonly
          aria-rowcount={rows.length + 1}
          style={{ height: virtualizer.getTotalSize(), minWidth: sumOf(columns, ({ width }) => width) }}
        >
          <div role="row" aria-rowindex={1} className="head" style={{ gridTemplateColumns, height: HEAD_PX }}>
            {columns.map(({ name, title, unit }) => {
              const order = sort === name ? 'ascending' : sort === `-${name}` ? 'descending' : undefined;
              const next = order === undefined ? name : order === 'ascending' ? `-${name}` : '';
              return (
                <div key={name} role="columnheader" aria-sort={order}>
                  <button className={unit === undefined ? undefined : 'figure'} onClick={() => onSort(next)}>
                    {title}
                    <span aria-hidden>{order && (order === 'ascending' ? ' ↑' : ' ↓')}</span> <small>{unit}</small>
                  </button>
                </div>
              );
            })}
          </div>
          {virtualizer.getVirtualItems().map(({ index, start }) => (
            <div
              key={index}
              role="row"
              aria-rowindex={index + 2}
              tabIndex={index === active ? 0 : -1}
              style={{ gridTemplateColumns, height: ROW_PX, top: start }}
              onFocus={() => setActive(index)}
              onClick={() => onOpen(rows[index])}
              onKeyDown={onKeyDown}
            >
              {columns.map((column) => (
                <Cell key={column.name} column={column} row={rows[index]} />
              ))}
            </div>
          ))}
        </div>
      </div>
      <p className="caption" id={help}>
        Click a row, or press Enter, to open it. The arrow keys, Page Up, Page Down, Home and End move through the rows.
      </p>
    </>
  );
}
