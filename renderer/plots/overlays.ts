// What is drawn on a chart besides its curves: round grids, limits and markers.
import type { Chart } from 'chart.js';
import type { Plot } from '../../engine/model/schema-plots.ts';
import { rounded } from '../../engine/model/units.ts';
import { type Curve, pointAt } from './curve.ts';

export interface Figure {
  curves: Curve[];
  xLabel: string;
  yLabel: string;
  /** Round axes. `rings` label the circles from the outside in, and `turn` puts 0° at the top, running clockwise. */
  round?: { grid: 'smith' | 'polar'; radius: number; rings?: string[]; turn?: boolean };
  limits?: Plot['limits'];
  /** Runs of keys at which the solver failed. */
  failed?: number[][];
}

export interface Inks {
  text: string;
  grid: string;
  paper: string;
}

const SMITH = [0.2, 0.5, 1, 2, 5];
const RINGS = 4;
const LIMIT_COLOUR = '#e0484f';

export const pixelOf = ({ scales }: Chart, [x, y]: number[]): [number, number] => [
  scales.x.getPixelForValue(x),
  scales.y.getPixelForValue(y),
];

function stroke(chart: Chart, points: number[][]): void {
  chart.ctx.beginPath();
  for (const point of points) chart.ctx.lineTo(...pixelOf(chart, point));
  chart.ctx.stroke();
}

export function drawGrid(chart: Chart, { grid, radius, rings, turn }: NonNullable<Figure['round']>, inks: Inks): void {
  const { ctx } = chart;
  const scale = pixelOf(chart, [1, 0])[0] - pixelOf(chart, [0, 0])[0];
  const circle = (x: number, y: number, size: number) => {
    ctx.beginPath();
    ctx.arc(...pixelOf(chart, [x, y]), size * scale, 0, 2 * Math.PI);
    ctx.stroke();
  };
  const label = (text: string, point: number[], [dx, dy]: number[]) =>
    ctx.fillText(text, pixelOf(chart, point)[0] + dx, pixelOf(chart, point)[1] - dy);
  Object.assign(ctx, {
    strokeStyle: inks.grid,
    fillStyle: inks.text,
    lineWidth: 1,
    textAlign: 'center',
    textBaseline: 'middle',
    font: '10px system-ui',
  });
  if (grid === 'polar') {
    for (let n = 0; n < RINGS; n++) {
      const size = radius * (1 - n / RINGS);
      circle(0, 0, size);
      label(rings?.[n] ?? String(rounded(size, 3)), [size * 0.26, size * 0.966], [0, -6]);
    }
    for (let degrees = -150; degrees <= 180; degrees += 30) {
      const way = [Math.cos, Math.sin].map((part) => part(((turn ? 90 - degrees : degrees) * Math.PI) / 180));
      const end = way.map((part) => part * radius);
      stroke(chart, [[0, 0], end]);
      label(`${degrees}°`, end, [17 * way[0], 9 * way[1]]);
    }
    return;
  }
  for (const r of [0, ...SMITH]) circle(r / (1 + r), 0, 1 / (1 + r));
  for (const r of SMITH) label(String(r), [(r - 1) / (r + 1), 0], [7, 7]);
  stroke(chart, [
    [-1, 0],
    [1, 0],
  ]);
  const reactances = SMITH.flatMap((x) => [x, -x]);
  for (const x of reactances) {
    const end = [(x * x - 1) / (x * x + 1), (2 * x) / (x * x + 1)];
    label(`${x}j`, end, [14 * end[0], 9 * end[1]]);
  }
  circle(0, 0, 1);
  ctx.clip();
  for (const x of reactances) circle(1, 1 / x, 1 / Math.abs(x));
}

export function drawMarks(
  chart: Chart,
  { curves, round, limits = [], failed = [] }: Figure,
  markers: number[],
  inks: Inks,
): void {
  const { ctx, chartArea: area } = chart;
  ctx.beginPath();
  ctx.rect(area.left, 0, area.width, area.bottom);
  ctx.clip();
  Object.assign(ctx, { strokeStyle: LIMIT_COLOUR, fillStyle: `${LIMIT_COLOUR}26`, lineWidth: 1.5 });
  for (const band of round ? [] : failed) {
    const [left, right] = band.map((x) => pixelOf(chart, [x, 0])[0]);
    ctx.fillRect(left - 3, area.top, right - left + 6, area.height);
  }
  for (const { from, to, min, max } of round ? [] : limits) {
    for (const [level, side] of [
      [min, 1],
      [max, -1],
    ]) {
      if (level === undefined || side === undefined) continue;
      const [[left, y], [right]] = [from, to].map((x) => pixelOf(chart, [x, level]));
      ctx.fillRect(left, y, right - left, 8 * side);
      stroke(chart, [
        [from, level],
        [to, level],
      ]);
    }
  }
  Object.assign(ctx, { lineWidth: 1, textAlign: 'center', textBaseline: 'middle', font: '600 10px system-ui' });
  markers.forEach((key, n) => {
    const tag = (x: number, y: number) => {
      ctx.fillStyle = inks.text;
      ctx.fillRect(x - 7, y - 7, 14, 14);
      ctx.fillStyle = inks.paper;
      ctx.fillText(String(n + 1), x, y + 1);
    };
    ctx.strokeStyle = inks.text;
    if (!round)
      stroke(chart, [
        [key, chart.scales.y.min],
        [key, chart.scales.y.max],
      ]);
    if (!round) tag(pixelOf(chart, [key, 0])[0], 7);
    for (const curve of curves.filter(({ faint }) => !faint)) {
      const [x, y] = pixelOf(chart, pointAt(curve, key) ?? [NaN, NaN]);
      ctx.fillStyle = curve.colour;
      ctx.beginPath();
      ctx.arc(x, y, 4, 0, 2 * Math.PI);
      ctx.fill();
      if (round) tag(x, y - 13);
    }
  });
}
