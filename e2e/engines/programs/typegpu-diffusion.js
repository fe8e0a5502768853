// Gray and Scott's reaction and diffusion, in compute shaders alone. Each workgroup first copies its tile of the grid,
// with a border, to workgroup memory.
import tgpu from 'typegpu';
import * as d from 'typegpu/data';

const TILE = 16;
const PADDED = TILE + 2;

const grids = tgpu.bindGroupLayout({
  before: { storage: d.arrayOf(d.vec2f), access: 'readonly' },
  after: { storage: d.arrayOf(d.vec2f), access: 'mutable' },
});
const screen = tgpu.bindGroupLayout({ picture: { storageTexture: d.textureStorage2d('rgba8unorm') } });
const tile = tgpu.workgroupVar(d.arrayOf(d.vec2f, PADDED * PADDED));

const ids = {
  id: d.builtin.globalInvocationId,
  local: d.builtin.localInvocationId,
  index: d.builtin.localInvocationIndex,
};
const kernel = tgpu.computeFn({ in: ids, workgroupSize: [TILE, TILE] });

const SEED = `{
  if (any(in.id.xy >= size)) { return; }
  let cell = in.id.xy / 6;
  let hash = ((cell.x * 73856093u) ^ (cell.y * 19349663u)) * 2654435761u;
  grids.$.after[in.id.y * size.x + in.id.x] = select(vec2f(1, 0), vec2f(0.5, 0.25), (hash >> 28) < 2);
}`;

const REACT = `{
  let corner = in.id.xy - in.local.xy + size - 1;
  for (var i = in.index; i < ${PADDED * PADDED}; i += ${TILE * TILE}) {
    let at = (corner + vec2u(i % ${PADDED}, i / ${PADDED})) % size;
    tile[i] = grids.$.before[at.y * size.x + at.x];
  }
  workgroupBarrier();
  if (any(in.id.xy >= size)) { return; }
  let centre = (in.local.y + 1) * ${PADDED} + in.local.x + 1;
  let above = centre - ${PADDED};
  let below = centre + ${PADDED};
  let sides = tile[centre - 1] + tile[centre + 1] + tile[above] + tile[below];
  let corners = tile[above - 1] + tile[above + 1] + tile[below - 1] + tile[below + 1];
  let here = tile[centre];
  let spread = vec2f(1, 0.5) * (0.2 * sides + 0.05 * corners - here);
  let reaction = here.x * here.y * here.y;
  grids.$.after[in.id.y * size.x + in.id.x] = here + spread + vec2f(0.04 * (1 - here.x) - reaction, reaction - 0.1 * here.y);
}`;

const PAINT = `{
  if (any(in.id.xy >= size)) { return; }
  let amount = smoothstep(0, 0.4, grids.$.before[in.id.y * size.x + in.id.x].y);
  textureStore(screen.$.picture, in.id.xy, vec4f(mix(vec3f(0.04, 0.1, 0.2), vec3f(1, 0.8, 0.4), amount), 1));
}`;

export async function setUp(canvas, { stepPairs = 4 }) {
  const { width, height } = canvas;
  const root = await tgpu.init();
  const context = canvas.getContext('webgpu');
  context.configure({ device: root.device, format: 'rgba8unorm', usage: GPUTextureUsage.STORAGE_BINDING });

  const size = tgpu.const(d.vec2u, d.vec2u(width, height));
  const [seed, react, paint] = [SEED, REACT, PAINT].map((code) =>
    root.createComputePipeline({ compute: kernel(code).$uses({ grids, screen, tile, size }) }),
  );
  const [even, odd] = [0, 1].map(() => root.createBuffer(d.arrayOf(d.vec2f, width * height)).$usage('storage'));
  const forth = root.createBindGroup(grids, { before: even, after: odd });
  const back = root.createBindGroup(grids, { before: odd, after: even });
  const run = (pipeline) => pipeline.dispatchWorkgroups(Math.ceil(width / TILE), Math.ceil(height / TILE));

  run(seed.with(back));
  return () => {
    for (let i = 0; i < stepPairs; i++) for (const direction of [forth, back]) run(react.with(direction));
    run(paint.with(forth).with(root.createBindGroup(screen, { picture: context.getCurrentTexture().createView() })));
  };
}
