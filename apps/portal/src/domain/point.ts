import { useEffect, useState } from 'react';
import { useAddress } from '../shell/address';
import type { Point } from './geometry';

const SETTLES_MS = 200;
/** Both axes together then stay within what the service takes for a net position. */
export const MOST_MW = 40_000;

const bounded = (mw: number) => Math.max(-MOST_MW, Math.min(MOST_MW, Math.round(mw)));

function parsed(text: string | null): Point | null {
  const [, x, y] = /^(-?\d+),(-?\d+)$/.exec(text ?? '') ?? [];
  return x ? { x: bounded(Number(x)), y: bounded(Number(y)) } : null;
}

/** The user's point. It moves at once, and goes to the address, and so to the service, when it has come to rest. */
export function usePoint(initial: Point) {
  const [parameters, change] = useAddress();
  const [moving, setMoving] = useState<Point | null>(null);
  useEffect(() => {
    if (!moving) return;
    const timer = setTimeout(() => {
      change({ point: `${moving.x},${moving.y}` });
      setMoving(null);
    }, SETTLES_MS);
    return () => clearTimeout(timer);
  });
  const settled = parsed(parameters.get('point')) ?? initial;
  return {
    point: moving ?? settled,
    settled,
    isMoving: moving !== null,
    move: ({ x, y }: Point) => setMoving({ x: bounded(x), y: bounded(y) }),
  };
}
