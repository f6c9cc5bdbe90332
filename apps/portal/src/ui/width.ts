import { useLayoutEffect, useRef, useState } from 'react';
import type { RefObject } from 'react';

/** An element's width, for a drawing whose text keeps its size on any screen. It is 0 until it is measured. */
export function useWidth(): [RefObject<HTMLDivElement>, number] {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const own = element.current;
    if (!own) return;
    setWidth(own.clientWidth);
    const observer = new ResizeObserver(() => setWidth(own.clientWidth));
    observer.observe(own);
    return () => observer.disconnect();
  }, []);
  return [element, width];
}
