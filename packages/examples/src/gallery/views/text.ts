import { Camera2D, loadDefaultFont, Scene2D, Text } from 'tercet';
import { defineView } from 'tercet/view';

const font = await loadDefaultFont();

// The first tercet of Shelley's "Ode to the West Wind".
const VERSE = `O wild West Wind, thou breath of Autumn’s being,
Thou, from whose unseen presence the leaves dead
Are driven, like ghosts from an enchanter fleeing,`;

export default defineView({
  camera: new Camera2D(),
  parameters: {
    title: 'Tercet',
    weight: { type: 'unsigned', value: 760, min: 100, max: 900, step: 20 },
    glow: { type: 'float', value: 14, min: 0, max: 24 },
    wrap: { type: 'unsigned', value: 700, min: 200, max: 700, label: 'wrap width' },
    align: { type: 'choice', choices: ['center', 'left', 'right', 'justify'] },
  },
  scene({ title, weight, glow, wrap, align }) {
    const colors = ['#ff8a6b', '#ffd166', '#5fd4c4'];
    const letters = [...title].map((text, i, all) => ({
      text,
      color: colors[Math.floor((3 * i) / all.length)],
    }));
    const shine = glow > 0 ? { radius: glow, color: '#ff8a6b40' } : null;
    const small = 'Zoom in: it is sharp at every size. Ελληνικά, кириллица, ½ ≠ ⅓ → ∞';
    return new Scene2D().add(
      new Text(letters, {
        font,
        size: 190,
        weight,
        letterSpacing: -7,
        glow: shine,
        y: -125,
        anchor: 0.5,
      }),
      new Text(VERSE, {
        font,
        size: 27,
        weight: 340,
        lineHeight: 1.55,
        color: '#e6e8f0',
        wrapWidth: wrap,
        align,
        y: 10,
        anchorX: 0.5,
      }),
      new Text(small, { font, size: 13, color: '#949bb0', y: 250, anchorX: 0.5 }),
    );
  },
});
