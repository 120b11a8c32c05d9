// A Chart.js chart of a figure. It is handed only as many points as its pixels can show.
import { Chart, LinearScale, LineController, LineElement, PointElement, type Plugin, type Scale } from 'chart.js';
import zoom from 'chartjs-plugin-zoom';
import { rounded } from '../../engine/model/units.ts';
import { indexBelow, pointAt, spaced, thinned } from './curve.ts';
import { drawGrid, drawMarks, type Figure, type Inks, pixelOf } from './overlays.ts';

Chart.register(LinearScale, LineController, LineElement, PointElement, zoom);

const REACH_PIXELS = 9;
/** Around round axes, for their labels. */
const RIM_PIXELS = 20;
/** The points of all curves together, above which they are drawn more coarsely. */
const MOST_POINTS = 8000;

export class FigureChart {
  markers: number[] = [];
  private figure: Figure = { curves: [], xLabel: '', yLabel: '' };
  private inks: Inks = { text: '', grid: '', paper: '' };
  private readonly chart: Chart<'line'>;
  private readonly onZoom: (zoomed: boolean) => void;
  private zoomed = false;

  constructor(canvas: HTMLCanvasElement, onZoom: (zoomed: boolean) => void) {
    this.onZoom = (zoomed) => onZoom((this.zoomed = zoomed));
    const kept = (draw: (chart: Chart) => void) => (chart: Chart) => {
      chart.ctx.save();
      if (chart.scales.x) draw(chart);
      chart.ctx.restore();
    };
    const own: Plugin = {
      id: 'figure',
      beforeUpdate: (chart) => this.feed(chart),
      beforeDatasetsDraw: kept((chart) => this.figure.round && drawGrid(chart, this.figure.round, this.inks)),
      afterDraw: kept((chart) => drawMarks(chart, this.figure, this.markers, this.inks)),
    };
    this.chart = new Chart(canvas, {
      type: 'line',
      data: { datasets: [] },
      options: { maintainAspectRatio: false },
      plugins: [own as Plugin<'line'>],
    });
  }

  /** The keys that are in view. */
  get range(): [number, number] {
    return this.figure.round ? [-Infinity, Infinity] : [this.chart.scales.x.min, this.chart.scales.x.max];
  }

  /** A zoom is kept while the axes stay the same. */
  show(figure = this.figure, inks = this.inks, keepZoom = figure.yLabel === this.figure.yLabel): void {
    const { chart } = this;
    const { curves, round, limits = [] } = (this.figure = figure);
    this.inks = inks;
    const [oldX, oldY] = [chart.options.scales?.x, chart.options.scales?.y].map((old) =>
      keepZoom && this.zoomed ? { min: old?.min as number, max: old?.max as number } : {},
    );
    if (!keepZoom) this.onZoom(false);
    const axis = (text: string) => ({
      type: 'linear' as const,
      display: !round,
      grid: { color: `${inks.grid}80` },
      ...(round && { bounds: 'data' as const, afterDataLimits: (scale: Scale) => this.square(scale) }),
      title: { display: true, text, color: inks.text, padding: 0 },
      ticks: {
        color: inks.text,
        includeBounds: false,
        maxRotation: 0,
        callback: (value: string | number) => rounded(Number(value), 9),
      },
    });
    const [first, last] = [
      Math.min(...curves.map(({ x }) => x[0])),
      Math.max(...curves.map(({ x }) => x[x.length - 1])),
    ];
    const levels = limits.flatMap(({ min, max }) => [min ?? [], max ?? []].flat());
    chart.data.datasets = curves.map(({ colour, dash, faint, x }) => ({
      data: [],
      borderColor: faint ? `${colour}59` : colour,
      backgroundColor: colour,
      borderDash: dash,
      borderJoinStyle: 'bevel',
      borderWidth: faint || curves.filter((curve) => !curve.faint).length > 8 ? 1 : 2,
      pointRadius: x.length < 12 && !faint ? 3 : 0,
    }));
    const moved = () => this.onZoom(true);
    chart.options = {
      animation: false,
      parsing: false,
      maintainAspectRatio: false,
      events: [],
      layout: { padding: { top: round ? 0 : 14 }, autoPadding: false },
      scales: {
        x: { ...axis(figure.xLabel), ...(!round && first < last && { min: first, max: last }), ...oldX },
        y: {
          ...axis(figure.yLabel),
          ...(levels.length > 0 && { suggestedMin: Math.min(...levels), suggestedMax: Math.max(...levels) }),
          ...oldY,
        },
      },
      plugins: {
        zoom: {
          pan: {
            enabled: true,
            mode: 'xy',
            onPanStart: ({ point }) => this.markerAt(point.x ?? 0, point.y ?? 0) < 0 && (moved(), true),
          },
          zoom: {
            wheel: { enabled: true },
            mode: round ? 'xy' : 'x',
            scaleMode: round ? undefined : 'y',
            onZoomStart: () => (moved(), true),
          },
        },
      },
    };
    chart.update();
  }

  redraw(): void {
    this.chart.draw();
  }

  /** The number of the marker under a pixel, or −1. */
  markerAt(x: number, y: number): number {
    const { curves, round } = this.figure;
    return this.markers.findLastIndex((key) =>
      (round ? curves.map((curve) => pointAt(curve, key) ?? [NaN, NaN]) : [[key, 0]]).some((point) => {
        const [u, v] = pixelOf(this.chart, point);
        return Math.hypot(u - x, round ? (v - 6 - y) / 2 : 0) < REACH_PIXELS;
      }),
    );
  }

  /** Of the nearest point. */
  keyAt(x: number, y: number): number | undefined {
    const { curves, round } = this.figure;
    const [u, v] = [this.chart.scales.x.getValueForPixel(x) ?? 0, this.chart.scales.y.getValueForPixel(y) ?? 0];
    let [best, least]: [number | undefined, number] = [undefined, Infinity];
    for (const curve of curves) {
      const from = round ? 0 : indexBelow(curve.x, u);
      for (let n = from; n < (round ? curve.x.length : from + 2); n++) {
        const gap = (curve.x[n] - u) ** 2 + (round ? (curve.y[n] - v) ** 2 : 0);
        if (gap < least) [best, least] = [curve.keys[n], gap];
      }
    }
    return best;
  }

  dispose(): void {
    this.chart.destroy();
  }

  /** Keeps circles round, whatever the shape of the pane. */
  private square(scale: Scale): void {
    const [{ round }, { width, height, options }] = [this.figure, scale.chart];
    if (!round) return;
    const [own, y] = [options.scales?.[scale.id], options.scales?.y];
    const zoomed = this.zoomed && y?.min !== undefined;
    const perPixel = zoomed
      ? (Number(y.max) - Number(y.min)) / height
      : round.radius / Math.max(1, Math.min(width - 20, height) / 2 - RIM_PIXELS);
    const [middle, reach] = [
      zoomed ? (Number(own?.min) + Number(own?.max)) / 2 : 0,
      (perPixel * (scale.id === 'x' ? width : height)) / 2,
    ];
    [scale.min, scale.max] = [middle - reach, middle + reach];
  }

  private feed({ options: { scales }, data, width }: Chart): void {
    const { curves, round } = this.figure;
    const reach = round ? round.radius : Infinity;
    const [from, to] = [Number(scales?.x?.min ?? -reach), Number(scales?.x?.max ?? reach)];
    const columns = Math.max(1, Math.min(width, MOST_POINTS / 2 / curves.length));
    curves.forEach(
      (curve, n) =>
        (data.datasets[n].data = round ? spaced(curve, (to - from) / columns) : thinned(curve, from, to, columns)),
    );
  }
}
