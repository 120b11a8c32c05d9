import { rounded } from '../../engine/model/units.ts';
import { readAt } from './curve.ts';
import type { Figure, Inks } from './overlays.ts';

const [LINE, MARGIN] = [18, 12];

/** A chart as PNG, with its legend, its readouts and any caveats below it. */
export async function pictureOf(
  chart: HTMLCanvasElement,
  { curves }: Figure,
  { markers, unit, caveats }: { markers: number[]; unit: string; caveats: string[] },
  inks: Inks,
): Promise<Uint8Array> {
  const lines = [
    ...curves
      .filter(({ faint }) => !faint)
      .map((curve) => ({
        curve,
        text: [
          curve.label,
          ...markers.map((key, n) => `${n + 1}: ${readAt(curve, key)} at ${rounded(key)} ${unit}`),
        ].join('     '),
      })),
    ...caveats.map((text) => ({ text, curve: undefined })),
  ];
  const [width, height, scale] = [chart.clientWidth, chart.clientHeight, chart.width / chart.clientWidth];
  const picture = new OffscreenCanvas(
    scale * (width + 2 * MARGIN),
    scale * (height + 2 * MARGIN + LINE * lines.length),
  );
  const context = picture.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillStyle = inks.paper;
  context.fillRect(0, 0, picture.width, picture.height);
  context.scale(scale, scale);
  context.drawImage(chart, MARGIN, MARGIN, width, height);
  lines.forEach(({ text, curve }, n) => {
    const y = MARGIN + height + LINE * (n + 0.7);
    Object.assign(context, { font: '12px system-ui', textBaseline: 'middle', lineWidth: 2.5 });
    context.fillStyle = curve ? inks.text : '#e0484f';
    context.fillText(text, MARGIN + 26, y, width - 26);
    if (!curve) return;
    context.strokeStyle = curve.colour;
    context.setLineDash(curve.dash);
    context.stroke(new Path2D(`M${MARGIN} ${y}h20`));
  });
  return new Uint8Array(await (await picture.convertToBlob()).arrayBuffer());
}
