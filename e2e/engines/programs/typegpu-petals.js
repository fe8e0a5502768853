// Instanced, blended triangles from a typed vertex buffer and a uniform.
import tgpu from 'typegpu';
import * as d from 'typegpu/data';

const Petal = d.struct({ color: d.vec4f, angle: d.f32, reach: d.f32 });
const petalLayout = tgpu.vertexLayout(d.arrayOf(Petal), 'instance');

export async function setUp(canvas, { petals = 60 }) {
  const root = await tgpu.init();
  const context = root.configureContext({ canvas, alphaMode: 'premultiplied' });
  const view = root.createUniform(d.struct({ turn: d.f32, aspect: d.f32 }));
  const data = Array.from({ length: petals }, (_, i) => {
    const along = i / petals;
    return {
      color: d.vec4f(1 - along / 2, 0.2 + along * 0.6, 0.7 - along / 2, 1),
      angle: i * 2.4,
      reach: 1 - along * 0.8,
    };
  });
  const buffer = root.createBuffer(d.arrayOf(Petal, petals), data).$usage('vertex');

  const vertex = tgpu
    .vertexFn({
      in: { corner: d.builtin.vertexIndex, color: d.vec4f, angle: d.f32, reach: d.f32 },
      out: { position: d.builtin.position, tint: d.vec4f },
    })(`{
      let heading = in.angle + view.turn + f32(in.corner) * 0.3;
      let radius = select(in.reach, 0, in.corner == 0);
      let shade = in.color * 0.7 * (0.4 + 0.6 * radius);
      return Out(vec4f(radius * vec2f(cos(heading) / view.aspect, sin(heading)), 0, 1), shade);
    }`)
    .$uses({ view });
  const fragment = tgpu.fragmentFn({ in: { tint: d.vec4f }, out: d.vec4f })('{ return in.tint; }');
  const over = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };
  const targets = { format: navigator.gpu.getPreferredCanvasFormat(), blend: { color: over, alpha: over } };
  const pipeline = root.createRenderPipeline({ attribs: petalLayout.attrib, vertex, fragment, targets });

  return (frame) => {
    view.write({ turn: frame * 0.05, aspect: canvas.width / canvas.height });
    pipeline.with(petalLayout, buffer).withColorAttachment({ view: context }).draw(3, petals);
  };
}
