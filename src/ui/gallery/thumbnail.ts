// The small picture of a preset: the lab's own and a user's are both made here. Its background is
// clear, so that it suits both themes.
import { extent } from 'd3-array';
import { hasMesh } from '../../lab/report';
import type { Axis, Chart } from '../../lab/types';
import { flowCanvas } from '../export/stage';
import { useLab } from '../store';

const WIDTH = 360;
const HEIGHT = 180;
const QUALITY = 0.6;
const MARGIN = 18;
const INKS = ['#2a93b3', '#d08a2e', '#8a93a3'];

function drawFlow(context: CanvasRenderingContext2D, flow: HTMLCanvasElement): void {
  const scale = Math.max(WIDTH / flow.width, HEIGHT / flow.height);
  const [width, height] = [scale * flow.width, scale * flow.height];
  context.imageSmoothingQuality = 'high';
  context.drawImage(flow, (WIDTH - width) / 2, (HEIGHT - height) / 2, width, height);
}

function drawDisc(context: CanvasRenderingContext2D, disc: HTMLCanvasElement): void {
  context.imageSmoothingQuality = 'high';
  context.arc(WIDTH / 2, HEIGHT / 2, HEIGHT / 2, 0, 2 * Math.PI);
  context.clip();
  context.drawImage(disc, (WIDTH - HEIGHT) / 2, 0, HEIGHT, HEIGHT);
}

/** Pixels from `from` to `to` for the values along an axis; not finite for one that it cannot show. */
function scaleOf({ isLogarithmic }: Axis, values: (number | null)[], from: number, to: number) {
  const warp = (value: number | null) => (value === null ? Number.NaN : isLogarithmic ? Math.log(value) : value);
  const [least = 0, greatest = 1] = extent(values.map(warp).filter(Number.isFinite));
  return (value: number | null) => from + ((to - from) * (warp(value) - least)) / (greatest - least || 1);
}

function drawCurves(context: CanvasRenderingContext2D, { x, xAxis, yAxis, series }: Chart): void {
  const across = scaleOf(xAxis, x, MARGIN, WIDTH - MARGIN);
  const up = scaleOf(
    yAxis,
    series.flatMap(({ y }) => y),
    HEIGHT - MARGIN,
    MARGIN,
  );
  Object.assign(context, { lineWidth: 4, lineJoin: 'round', lineCap: 'round' });
  for (const [index, { y }] of series.entries()) {
    context.strokeStyle = INKS[index % INKS.length];
    context.beginPath();
    // A canvas skips points that are not finite.
    for (const [i, value] of y.entries()) context.lineTo(across(x[i]), up(value));
    context.stroke();
  }
}

const isLoop = ({ x }: Chart): boolean => x.some((value, i) => value < x[i - 1]);

/** A data address, or undefined if nothing is drawn. A flow that is the same everywhere is known by its density, its plot, or else its molecules. */
export function thumbnail(): string | undefined {
  const { outcome, charts, shown } = useLab.getState();
  const result = outcome.status === 'failed' ? outcome.lastGood : outcome.result;
  const isUniform = result !== undefined && !hasMesh(result.health);
  const density = isUniform ? document.querySelector<HTMLCanvasElement>('.densities canvas') : null;
  const chart = isUniform ? (charts.find(isLoop) ?? charts.at(0)) : undefined;
  const flow = (isUniform && document.querySelector<HTMLCanvasElement>('.eyepiece canvas')) || flowCanvas();
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  const context = canvas.getContext('2d');
  if (!context || !shown) return undefined;
  if (density && !useLab.getState().twin) drawDisc(context, density);
  else if (chart) drawCurves(context, { ...chart, series: chart.series.slice(0, INKS.length) });
  else if (flow) drawFlow(context, flow);
  else return undefined;
  return canvas.toDataURL('image/webp', QUALITY);
}
