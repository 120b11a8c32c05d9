<script setup lang="ts">
import { Chart, Decimation, Legend, LinearScale, LineController, LineElement, PointElement, Tooltip } from 'chart.js';
import { onBeforeUnmount, onMounted, useTemplateRef, watchEffect } from 'vue';
import { useTheme } from '../state/theme.ts';
import type { Trace } from './traces.ts';

Chart.register(Decimation, Legend, LinearScale, LineController, LineElement, PointElement, Tooltip);

const COLOURS = ['#2f7df0', '#e8710a', '#12a37f', '#c653c9', '#d9a400', '#e0484f', '#14a9c9', '#8b8f98'];
const props = defineProps<{ traces: Trace[]; xLabel: string; yLabel: string; dashed: boolean }>();
const canvas = useTemplateRef('canvas');
const theme = useTheme();
let chart: Chart<'line'> | undefined;

function draw(target: Chart<'line'>): void {
  const [color, line] = theme.dark ? ['#98a3b5', '#2a303b'] : ['#5b6678', '#e7ebf0'];
  const axis = (text: string) => ({
    type: 'linear' as const,
    title: { display: true, text, color },
    ticks: { color },
    grid: { color: line },
  });
  const hidden = new Set(target.data.datasets.filter((_, n) => !target.isDatasetVisible(n)).map(({ label }) => label));
  target.data.datasets = props.traces.map(({ label, points }, n) => ({
    label,
    data: points,
    hidden: hidden.has(label),
    borderColor: COLOURS[n % COLOURS.length],
    backgroundColor: COLOURS[n % COLOURS.length],
    borderWidth: 2,
    borderDash: props.dashed ? [5, 4] : [],
    pointRadius: points.length < 12 ? 3 : 0,
  }));
  target.options = {
    animation: false,
    parsing: false,
    maintainAspectRatio: false,
    interaction: { mode: 'index', intersect: false },
    scales: { x: { ...axis(props.xLabel), bounds: 'data' }, y: axis(props.yLabel) },
    plugins: {
      decimation: { enabled: true },
      legend: { position: 'right', labels: { color, boxWidth: 16, boxHeight: 2 } },
    },
  };
  target.update();
}

onMounted(() => {
  const created = new Chart(canvas.value as HTMLCanvasElement, {
    type: 'line',
    data: { datasets: [] },
    options: { maintainAspectRatio: false },
  });
  chart = created;
  watchEffect(() => draw(created));
});
onBeforeUnmount(() => chart?.destroy());
</script>

<template>
  <div class="chart">
    <canvas ref="canvas" role="img" :aria-label="`${yLabel} of ${traces.map(({ label }) => label).join(', ')}`" />
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  min-height: 0;
  overflow: hidden;
}
</style>
