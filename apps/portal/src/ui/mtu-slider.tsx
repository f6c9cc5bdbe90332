import { useId } from 'react';
import { describeMtu } from './time';

interface Props {
  readonly mtus: readonly string[];
  readonly minutes: number;
  readonly value: string;
  /** Those with a fallback or a raised limit. */
  readonly flagged: readonly string[];
  readonly onChange: (mtu: string) => void;
}

export function MtuSlider({ mtus, minutes, value, flagged, onChange }: Props) {
  const id = useId();
  const text = describeMtu(value, minutes);
  return (
    <div className="field slider">
      <div className="slider-head">
        <label htmlFor={id}>Market time unit</label>
        <strong>{text}</strong>
      </div>
      <input
        id={id}
        type="range"
        min={0}
        max={mtus.length - 1}
        value={mtus.indexOf(value)}
        aria-valuetext={`${text}${flagged.includes(value) ? ', flagged' : ''}`}
        onChange={({ target }) => onChange(mtus[target.valueAsNumber])}
      />
      <div className="slider-flags" aria-hidden>
        {flagged
          .filter((mtu) => mtus.includes(mtu))
          .map((mtu) => (
            <span
              key={mtu}
              title="A fallback or a raised limit"
              style={{ left: `${(100 * mtus.indexOf(mtu)) / Math.max(1, mtus.length - 1)}%` }}
            >
              ▲
            </span>
          ))}
      </div>
    </div>
  );
}
