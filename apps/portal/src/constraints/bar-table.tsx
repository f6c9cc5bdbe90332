export interface Bar {
  readonly label: string;
  readonly text: string;
  readonly from: number;
  readonly to: number;
  readonly isTotal?: boolean;
}

interface Props {
  readonly label: string;
  readonly titles: readonly [name: string, figure: string];
  readonly bars: readonly Bar[];
}

/** Figures with a bar beside each, on one scale. A bar that falls is hatched. */
export function BarTable({ label, titles, bars }: Props) {
  const ends = bars.flatMap(({ from, to }) => [from, to]);
  const [low, high] = [Math.min(0, ...ends), Math.max(0, ...ends)];
  const share = (length: number) => `${(100 * length) / (high - low || 1)}%`;
  return (
    <table className="bar-table" aria-label={label}>
      <thead>
        <tr>
          <th scope="col">{titles[0]}</th>
          <th scope="col" className="figure">
            {titles[1]}
          </th>
          <td aria-hidden />
        </tr>
      </thead>
      <tbody>
        {bars.map(({ label: name, text, from, to, isTotal }) => (
          <tr key={name} className={isTotal ? 'total' : undefined}>
            <th scope="row">{name}</th>
            <td className="figure">{text}</td>
            <td aria-hidden>
              <div className="track">
                <span className="zero" style={{ left: share(-low) }} />
                <span
                  className={isTotal ? 'whole' : to < from ? 'falls' : 'rises'}
                  style={{ left: share(Math.min(from, to) - low), width: share(Math.abs(to - from)) }}
                />
              </div>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
