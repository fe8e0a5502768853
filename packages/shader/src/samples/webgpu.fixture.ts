/** Samples of the WGSL that only `compileModule` takes. */
import { modules } from './sample.fixture.ts';

const RESOURCES = `
struct Data { count: atomic<u32>, x: f32, list: array<vec4f> }
@group(0) @binding(0) var<storage, read_write> data: Data;
@group(0) @binding(1) var<storage> given: array<u32>;
@group(0) @binding(2) var image: texture_storage_2d<r32float, read_write>;
@group(0) @binding(3) var depth: texture_depth_2d_array;
@group(0) @binding(4) var cube: texture_cube<u32>;
@group(0) @binding(5) var s: sampler;
@group(0) @binding(6) var compare: sampler_comparison;
override size = 4u;
var<workgroup> tile: array<u32, size>;
var<workgroup> flag: atomic<i32>;
`;

/** Each line is the body of a compute shader, and then, after `§`, more declarations. `i` varies and `group` does not. */
const kernels = (text) =>
  modules(text).map((row) => {
    const [body, rest = ''] = row.split('§');
    const inputs = '@builtin(local_invocation_index) i: u32, @builtin(workgroup_id) group: vec3u';
    return `${RESOURCES}@compute @workgroup_size(size) fn main(${inputs}) {\n${body}\n}\n${rest}`;
  });

export const WEBGPU_ACCEPTED = {
  buffers: kernels(`
    data.list[i].x = f32(given[arrayLength(&given) - 1]);
    let p = &data.list; p[1000000] = vec4(data.x); _ = arrayLength(p);
    f(&given, &tile[i]); § fn f(p: ptr<storage, array<u32>>, q: ptr<workgroup, u32>) { *q = p[0]; }
    f(&tile); § fn f(p: ptr<workgroup, array<u32, size>>) { p[0] = 1; }
    var a: array<vec4f, 100000>; a[i].y = 2; data.x = a[3].x + array<f32, 5000>()[7];
    const a = array<array<i32, 50>, 50>(); const_assert a[49][49] == 0 && array(a, a)[1][2][3] == 0;
  `),
  atomics: kernels(`
    atomicAdd(&data.count, 1); atomicStore(&flag, -1); tile[0] = atomicLoad(&data.count);
    let r = atomicCompareExchangeWeak(&flag, 0, 1); if r.exchanged { tile[0] = u32(r.old_value); }
    _ = workgroupUniformLoad(&flag) + 1i;
  `),
  barriers: kernels(`
    if i > 0 { tile[i] = 1; } workgroupBarrier(); storageBarrier(); textureBarrier();
    if group.x > given[0] + size + arrayLength(&data.list) { workgroupBarrier(); }
    while workgroupUniformLoad(&tile[group.x]) > 0 { workgroupBarrier(); }
  `),
  textures: kernels(`
    textureStore(image, vec2(i), textureLoad(image, vec2(0)) + 1);
    data.x = textureSampleCompareLevel(depth, compare, vec2f(), i, 0.5, vec2(-8, 7));
    data.x = textureSampleLevel(depth, s, vec2f(), 0, 1) + textureLoad(depth, vec2u(), 1, 0);
    tile[0] = textureGather(3, cube, s, vec3f()).x + textureNumLayers(depth) + textureDimensions(cube, 1).y;
    § fn f(t: texture_multisampled_2d<i32>) -> vec4i { return textureLoad(t, vec2(0), textureNumSamples(t)); }
    § fn f(t: texture_external) -> vec4f { return textureSampleBaseClampToEdge(t, s, vec2f()); }
    § fn f(t: texture_3d<f32>) -> vec4f { return textureSampleGrad(t, s, vec3f(), vec3f(), vec3f(), vec3(1)); }
  `),
  stages: modules(`
    requires readonly_and_readwrite_storage_textures, pointer_composite_access;
    @fragment fn f(@builtin(sample_index) a: u32, @builtin(sample_mask) b: u32) -> @builtin(sample_mask) u32 { return b; }
    override a: i32; override b = 1 / a; var<private> c = b; @compute @workgroup_size(1, b) fn f() { c++; }
  `),
};

/** Each with a part of its message. */
export const WEBGPU_MISTAKES = {
  'is not supported': modules(`
    enable »f16;
    alias A = »vec2h;
    struct S { @location(0) »@blend_src(0) a: vec4f }
    fn f() { _ = »subgroupAdd(1); }
  `),
  'an atomic': [
    ...kernels(`
      _ = »flag;
      »flag = 1;
      var »a: atomic<u32>;
    `),
    '@group(0) @binding(0) var<storage> a: »array<atomic<u32>, 2>;',
  ],
  'no size': [
    ...kernels('let a = »given;'),
    ...modules(`
      struct S { »a: array<f32>, b: f32 }
      struct A { a: array<f32> } struct B { a: »A }
      alias A = array<»array<f32>, 2>;
      var<workgroup> a: »array<f32>;
      fn f(»a: array<f32>) {}
    `),
  ],
  'size is an override': kernels(`
    var »a: array<u32, size>;
    § struct S { a: »array<u32, size> }
  `),
  'a bool': ['@group(0) @binding(0) var<storage> a: »vec2<bool>;'],
  'access mode': modules(`
    @group(0) @binding(0) var<storage, »write> a: f32;
    var<workgroup, »read_write> a: f32;
    alias A = texture_storage_2d<r32float, »storage>;
  `),
  'format of a storage texture': ['alias A = texture_storage_2d<»depth32float, write>;'],
  'read-only': kernels(`
    given[»0] = 1;
    § fn f(p: ptr<storage, u32>) { »*p = 1; }
  `),
  'must be ptr<': kernels(`
    f(»&data.x); § fn f(p: ptr<storage, f32>) {}
    f(»&tile); § fn f(p: ptr<workgroup, array<u32, size + 0>>) {}
  `),
  'cannot be applied': kernels(`
    »atomicAdd(&flag, 1u);
    _ = »atomicLoad(&tile[0]);
    _ = »arrayLength(&tile);
    _ = »workgroupUniformLoad(&tile);
    »workgroupBarrier(1);
    »textureStore(image, vec2(0), vec4u());
    _ = »textureLoad(cube, vec3(0), 0);
    _ = »textureSampleLevel(cube, s, vec3f(), 0);
    _ = »textureSampleCompareLevel(depth, s, vec2f(), 0, 0);
    _ = »textureGather(0, cube, s, vec3f(), vec3(0));
  `),
  'returns no value': kernels('_ = »workgroupBarrier();'),
  'must be used': kernels('»arrayLength(&given);'),
  'must be from': kernels(`
    _ = textureGather(»4, cube, s, vec3f());
    _ = textureGatherCompare(depth, compare, vec2f(), 0, 0, »vec2(8));
  `),
  'by two names': kernels('f(»&flag); § fn f(p: ptr<workgroup, atomic<i32>>) { atomicStore(p, atomicLoad(&flag)); }'),
  'needs uniform control flow': kernels(`
    if i > 0 { »workgroupBarrier(); }
    if data.x > 0 { return; } »storageBarrier();
    if tile[0] > 0 { f(); } § @diagnostic(off, derivative_uniformity) fn f() { »workgroupBarrier(); }
    if atomicLoad(&flag) > 0 { »workgroupBarrier(); }
    if textureLoad(image, vec2(0)).x > 0 { »textureBarrier(); }
    _ = »workgroupUniformLoad(&tile[i]);
  `),
  'cannot use': kernels(`
    _ = »textureSampleCompare(depth, compare, vec2f(), 0, 0);
    »discard;
    § @fragment fn f() { »workgroupBarrier(); }
    § @fragment fn »f() { tile[0] = 1; }
    § @vertex fn »f() -> @builtin(position) vec4f { return data.list[0]; }
  `),
  workgroup: modules(`
    @compute fn »f() {}
    @fragment »@workgroup_size(1) fn f() {}
    @compute @workgroup_size(1, »0) fn f() {}
    @compute @workgroup_size(1u, »1i) fn f() {}
    var<private> a = 1; @compute @workgroup_size(»a) fn f() {}
    var<workgroup> a: u32 = »1;
  `),
  'cannot be a compute': modules(`
    @compute @workgroup_size(1) fn f(@location(0) »a: f32) {}
    @compute @workgroup_size(1) fn f(@builtin(position) »a: vec4f) {}
  `),
};
