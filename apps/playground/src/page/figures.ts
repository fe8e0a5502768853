import type { Renderer } from 'tercet';
import type { FrameReport } from 'tercet/view';
import { byId, h } from './dom.ts';

/** How many frames the chart shows. */
const HISTORY = 48;
/** Milliseconds between updates, so that the numbers can be read. */
const INTERVAL = 250;
/** The least frame time that the top of the chart stands for, in milliseconds. */
const LEAST_TOP = 1000 / 60;

/** Shows the frame time, a chart of the last frames, and the renderer's statistics. */
export function createFigures(): { note(frame: FrameReport, renderer: Renderer | undefined): void; clear(): void } {
  const cell = (name: string) => {
    const value = h('output', { ariaLive: 'off' }, '–');
    byId('figures').append(h('label', {}, h('span', {}, name), value));
    return value;
  };
  const time = cell('Frame');
  const bars = Array.from({ length: HISTORY }, () => h('i'));
  byId('figures').append(h('div', { className: 'chart', ariaHidden: 'true' }, ...bars));
  const [size, ...counts] = ['Pixels', 'Draws', 'Triangles', 'Nodes'].map(cell);
  let times: number[] = [];
  let latest = () => {};
  let timer: ReturnType<typeof setTimeout> | undefined;
  return {
    note({ milliseconds, width, height }, renderer) {
      times = [...times.slice(1 - HISTORY), milliseconds];
      const numbers = renderer && [renderer.stats.draws, renderer.stats.triangles, renderer.stats.drawn];
      latest = () => {
        timer = undefined;
        time.value = `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;
        size.value = `${width}×${height}`;
        for (const [i, output] of counts.entries()) output.value = numbers?.[i].toLocaleString('en') ?? '–';
        const top = Math.max(LEAST_TOP, ...times);
        for (const [i, bar] of bars.entries())
          bar.style.height = `${(100 * (times[i + times.length - HISTORY] ?? 0)) / top}%`;
      };
      if (timer === undefined) timer = setTimeout(() => latest(), INTERVAL);
    },
    clear() {
      times = [];
    },
  };
}
