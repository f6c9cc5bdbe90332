import { formatNumber } from '@tieline/report/charts';
import type { Chart as ChartData } from '@tieline/report/charts';
import { BarChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapComponent,
} from 'echarts/components';
import { init, use as register } from 'echarts/core';
import type { ECharts } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { useEffect, useRef } from 'react';

// The SVG renderer and HTML tooltips write style attributes, which the content security policy forbids.
register([
  CanvasRenderer,
  BarChart,
  HeatmapChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapComponent,
]);

/** One of the report's charts, or one made of the same parts. `label` says in words what it shows. */
export function Chart({
  chart: { option, unit, height },
  label,
}: {
  readonly chart: ChartData;
  readonly label: string;
}) {
  const element = useRef<HTMLDivElement>(null);
  const instance = useRef<ECharts>();
  useEffect(() => {
    const chart = (instance.current = init(element.current));
    const observer = new ResizeObserver(() => chart.resize());
    observer.observe(chart.getDom());
    return () => {
      observer.disconnect();
      chart.dispose();
    };
  }, []);
  useEffect(() => {
    const valueFormatter = (value: unknown) => (typeof value === 'number' ? `${formatNumber(value, 2)} ${unit}` : '–');
    instance.current?.setOption(
      { ...option, tooltip: { valueFormatter, ...option.tooltip, renderMode: 'richText' } },
      true,
    );
  }, [option, unit]);
  return <div ref={element} className="chart" role="img" aria-label={label} style={{ height }} />;
}
