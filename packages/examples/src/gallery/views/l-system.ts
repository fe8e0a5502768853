import { Graphics } from 'tercet';
import { defineView } from 'tercet/view';

const PRESETS: Record<string, { rules: string; angle: number; depth: number }> = {
  plant: { rules: 'X\nX → F+[[X]-X]-F[-FX]+X\nF → FF', angle: 23, depth: 6 },
  dragon: { rules: 'F\nF → F+G\nG → F-G', angle: 90, depth: 12 },
  gosper: { rules: 'F\nF → F-G--G+F++FF+G-\nG → +F-GG--G-F++F+G', angle: 60, depth: 4 },
  snowflake: { rules: 'F--F--F\nF → F+F--F+F', angle: 60, depth: 4 },
};
const MOST_SYMBOLS = 200_000;

/** The first line is the start, and each other line replaces a letter. */
function grow(rules: string, depth: number): string {
  const [start, ...lines] = rules.replace(/[ \t]/g, '').split('\n');
  const replacements = new Map(
    lines.map((line) => [line[0], line.slice(1).replace(/^(→|->|=)/, '')]),
  );
  let word = start;
  for (let i = 0; i < depth; i++) {
    const next = Array.from(word, (letter) => replacements.get(letter) ?? letter);
    if (next.reduce((sum, part) => sum + part.length, 0) > MOST_SYMBOLS) break;
    word = next.join('');
  }
  return word;
}

export default defineView({
  parameters: {
    preset: {
      type: 'choice',
      choices: Object.keys(PRESETS),
      onChange: (all) => all.set(PRESETS[all.text('preset')]),
    },
    rules: { type: 'string', value: PRESETS.plant.rules, place: 'editor' },
    angle: { type: 'float', value: PRESETS.plant.angle, min: 0, max: 120, step: 0.5 },
    depth: { type: 'unsigned', value: PRESETS.plant.depth, max: 14 },
  },
  scene({ rules, angle, depth }) {
    // A turtle: F and G draw, + and - turn, and brackets make a branch.
    let turtle = { x: 0, y: 0, heading: -90, age: 0 };
    const [stack, steps]: [(typeof turtle)[], (typeof turtle)[][]] = [[], []];
    for (const letter of grow(rules, depth)) {
      const { x, y, heading, age } = turtle;
      if (letter === '+' || letter === '-')
        turtle = { ...turtle, heading: heading + (letter === '+' ? -angle : angle) };
      else if (letter === '[') stack.push(turtle);
      else if (letter === ']') turtle = stack.pop() ?? turtle;
      else if (letter === 'F' || letter === 'G') {
        const radians = (heading * Math.PI) / 180;
        steps.push([
          turtle,
          { x: x + Math.cos(radians), y: y + Math.sin(radians), heading, age: age + 1 },
        ]);
        turtle = steps[steps.length - 1][1];
      }
    }

    const reach = (key: 'x' | 'y' | 'age', sign: number) =>
      steps.reduce((most, [, to]) => Math.max(most, sign * to[key]), 0);
    const [left, right, top, bottom] = [
      reach('x', -1),
      reach('x', 1),
      reach('y', -1),
      reach('y', 1),
    ];
    const [scale, oldest] = [
      600 / Math.max(1, left + right, top + bottom),
      reach('age', 1),
    ];
    const drawing = new Graphics();
    for (const ends of steps) {
      const share = ends[1].age / oldest;
      const points = ends.map(({ x, y }) => [
        scale * (x + (left - right) / 2),
        scale * (y + (top - bottom) / 2),
      ]);
      drawing.polyline(points, { color: `hsl(${10 + 170 * share} 75% 64%)`, width: 1.1 });
    }
    return drawing;
  },
});
