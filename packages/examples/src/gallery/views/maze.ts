import { Graphics } from 'tercet';
import { defineView } from 'tercet/view';
import { hash } from './noise.ts';

export default defineView({
  parameters: {
    // Page Up and Page Down turn a parameter of this name.
    page: { type: 'unsigned', value: 1, min: 1, max: 100, place: 'sidebar' },
    columns: { type: 'unsigned', value: 32, min: 4, max: 100 },
    solved: true,
  },
  scene({ page, columns, solved }) {
    const rows = Math.ceil(0.75 * columns);
    const side = 800 / columns;
    const middle = (cell: number) => [
      side * ((cell % columns) + 0.5),
      side * (Math.floor(cell / columns) + 0.5),
    ];
    const drawing = new Graphics();

    // A walk that backs up whenever it is stuck.
    const [trail, seen] = [[0], new Set([0])];
    let solution: number[] = [];
    while (trail.length > 0) {
      const cell = trail[trail.length - 1];
      const sideways = [cell - 1, cell + 1].filter(
        (next) => Math.floor(next / columns) === Math.floor(cell / columns),
      );
      const open = [...sideways, cell - columns, cell + columns].filter(
        (next) => next >= 0 && next < columns * rows && !seen.has(next),
      );
      if (open.length === 0) {
        trail.pop();
        continue;
      }
      const next = open[Math.floor(hash(cell, seen.size, page) * open.length)];
      const color = `hsl(${195 + (110 * trail.length) / (0.6 * columns * rows)} 55% 46%)`;
      drawing.polyline([middle(cell), middle(next)], { color, width: 0.62 * side });
      seen.add(next);
      trail.push(next);
      if (next === columns * rows - 1) solution = [...trail];
    }

    if (solved)
      drawing.polyline(solution.map(middle), { color: '#ffe08a', width: 0.18 * side });
    for (const end of [0, columns * rows - 1])
      drawing.circle(middle(end)[0], middle(end)[1], 0.4 * side, { fill: '#ffe08a' });
    return drawing;
  },
});
