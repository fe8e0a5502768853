import { bodies, modules } from './sample.fixture.ts';

const SYNTAX = modules(`
  ;;; fn f() { ;; }
  /* a /* nested */ comment */ fn f() {} // and one that ends the file
  fn größe(Δt: f32, 名前: i32, _a: u32, 𐰓𐰏: bool) {}
  const a = array<vec2<f32>,2,>(vec2(1,2,),vec2(),); const b:vec2<f32>=vec2(); const c = array<i32,1<<2>();
  const a = 1; const b = 2; const c = a < b || b > a; const d = (a < b) == (b > a); const e = array<i32, (b >> 1)>();
  const a = 1 - -1; const b = 1--1; const c = !!true; const d = ~-1; const e = - -1;
  struct A { a: f32, } struct B { a: A }; fn f(a: A, b: B,) {}
  requires pointer_composite_access, packed_4x8_integer_dot_product,; diagnostic(off, derivative_uniformity); fn f() {}
  diagnostic(warning, some.rule); diagnostic(info, unknown_rule,); fn f() {}
  @must_use fn f() -> i32 { return 1; } fn g() { _ = f(); }
  @group(0,) @binding(1 + 1) var t: texture_2d<f32,>;
`);

const DECLARATIONS = modules(`
  fn f() -> A { return g(); } fn g() -> B { return B(k); } const k = j; alias B = A; struct A { a: i32 } const j = 1;
  alias V = vec3f; alias L = array<V, n>; const n = 2u; var<private> l = L(V(1), V());
  const i32 = 1; fn f() { let sin = 2; let vec3 = sin + i32; var f32 = vec3; f32++; }
  fn max(a: f32) -> f32 { return a; } fn f() { let a = max(1); }
  const a = 1; fn f() { let a = a + 1; { let a = a; } } fn g(a: i32) { { let a = a; } }
  fn f(f: i32) -> i32 { return f; } struct S { S: f32, f32: f32 }
  const position = 1; const flat = 2; @fragment fn f(@builtin(position) p: vec4f, @location(position) @interpolate(flat) a: i32) {}
  override a = 1; override b: f32 = f32(a) * 2; @id(7) override c = true; var<private> d = b; fn f() -> f32 { return d; }
  override unused: f32; @fragment fn f() {}
  alias P = ptr<function, i32>; fn f(p: P) { *p = 1; } alias T = texture_2d<f32>; fn g(t: T) {}
  fn f(p: ptr<private, vec2f>) { p.x = 1; p[1] = 2; (*p).y += 1; } var<private> v: vec2f; fn g() { f(&v); }
  @group(0) @binding(0) var<uniform> u: vec4f; fn f(p: ptr<uniform, vec4f>) -> f32 { return p.x; } fn g() { _ = f(&u); }
  @group(0) @binding(0) var<uniform> a: f32; @group(0) @binding(0) var<uniform> b: f32; @fragment fn f() { _ = a; } @fragment fn g() { _ = b; }
  struct A { a: f32 } struct B { a: A, @align(16) b: f32, @size(32) c: mat3x2f, @align(16) d: A } @group(0) @binding(0) var<uniform> u: B;
`);

const STAGES = modules(`
  @vertex fn v(@builtin(vertex_index) a: u32, @builtin(instance_index) b: u32, @location(3) c: vec2i) -> @invariant @builtin(position) vec4f { return vec4f(); }
  struct O { @builtin(position) p: vec4f, @location(0) @interpolate(perspective, center) a: f32, @location(1) @interpolate(flat, either) b: vec3u } @vertex fn v() -> O { return O(); } @fragment fn f(o: O) {}
  struct O { @location(0) c: vec4f, @builtin(frag_depth) d: f32 } @fragment fn f(@builtin(front_facing) a: bool) -> O { discard; return O(); }
  fn unused() { discard; _ = dpdx(1.0); } @vertex fn v() -> @builtin(position) vec4f { return vec4f(); }
`);

const STATEMENTS = bodies(`
  var a = 1; a += 1; a -= 1; a *= 2; a /= 2; a %= 2; a &= 1; a |= 1; a ^= 1; a <<= 1; a >>= 1; a++; a--; (a) = 2; *&a = 3;
  var v = vec3f(); v *= 2; v += v; v *= mat3x3f(); var m = mat2x2f(); m *= 2; m *= m; m[0][1] = 1; m[given.n].x = 2;
  var<function> a: array<Pair, 2>; let p = &a[given.n].b; (*p).x = 1; p[1]++; let q = p; *q = vec2(1);
  _ = t; _ = s; _ = given; _ = &kept; _ = 1; _ = vec2(1.5); _ = at.x;
  if at.x > 0 {} else if (at.y > 0) {} else {}
  switch given.n { case 1, 2, {} case 3: { break; } case 4, default {} }
  switch 1 { case 1u {} default: {} } const k = 2; switch u32(at.x) { default {} case k + 1 {} }
  for (;;) { break; } for (var i = 0; i < 2; i++) { let i = 2; continue; } for (f(); false; f()) {} for (kept = 0; ; _ = 1) { return; } § fn f() {}
  while kept < 2 { kept++; } while true {}
  loop { let a = 1; if at.x > 0 { continue; } continuing { let b = a; break if b > 0; } }
  loop { break; continuing { loop { break; } switch 1 { default { break; } } discard; } }
  loop { switch given.n { case 0 { continue; } default { return; } } }
  return; let unreachable = 1;
  _ = f(); f(); § fn f() -> i32 { loop { return 1; } }
  _ = f(); § fn f() -> i32 { switch kept { case 1 { return 1; } default { if true { return 2; } else { return 3; } } } }
  const n = 3; var a: array<i32, n>; const_assert n == 3; const_assert(n > 2);
  var a = 1; var b = 2; f(&a, &b); g(&a, &a); § fn f(p: ptr<function, i32>, q: ptr<function, i32>) { *p = *q; } fn g(p: ptr<function, i32>, q: ptr<function, i32>) { _ = *p + *q; }
  var a: array<Pair, 2>; f(&a[1].a); § fn f(p: ptr<function, f32>) { *p = 1; }
`);

const EXPRESSIONS = bodies(`
  let a: f32 = 1; let b: u32 = 1; let c: vec2f = vec2(1, 2.5); let d: array<f32, 2> = array(1, 2); let e: mat2x2f = mat2x2(1, 2, 3, 4);
  let a: u32 = 1 + u32(at.x); let b: f32 = 2 * at.x; let c: i32 = 1 << u32(at.x); let d: f32 = select(1, 2.0, at.x > 0);
  const l = array(1, 2.0); let a: f32 = l[given.n]; const v = vec2(1, 2); let b: i32 = v[given.n]; let c: u32 = v[1];
  let a = vec4(at.xy, 1, 2) + vec4(1, at.rgb) + vec4(at.xy, at.zw) + vec4(at.x) + vec4f(vec4i(at)) + at.wwww.xyzw;
  let a: mat3x2f = mat3x2(at.xy, at.xy, vec2(1)); let b: vec2f = a * at.xyz; let c: vec3f = at.xy * a; let d: mat2x2f = a * transpose(a);
  let a = Pair(1, vec2(2)); let b = Pair().b.y; let c = array<Pair, 2>(a, a)[given.n].a; let d = vec3(); let e = mat2x2f(mat2x2f());
  let a: vec2<bool> = (!(at.xy < at.zw) & vec2(true)) == vec2(true);
  let a: i32 = frexp(at.x).exp; let b: vec2f = modf(at.xy).whole; var c = modf(at.x); c = modf(at.y); c.fract = 1;
  let a: vec2u = bitcast<vec2u>(at.xy); let b: f32 = bitcast<f32>(1); let c: u32 = bitcast<u32>(0xffffffff); let d = bitcast<f32>(at.x);
  _ = textureSample(t, s, at.xy, vec2(-8, 7)) + textureSampleBias(t, s, at.xy, 1) + textureSampleGrad(t, s, at.xy, at.xy, at.zw);
  _ = textureLoad(t, vec2(1), 0u) + textureLoad(t, vec2u(1), 0) + f(t, s); _ = textureDimensions(t, 1) + textureNumLevels(t); § fn f(a: texture_2d<f32>, b: sampler) -> vec4f { return textureSampleLevel(a, b, vec2(0), 1); }
  let a = false && 1 / 0 == 1; let b = true || sqrt(-1.0) > 0; let c = at.x / 0.0;
`);

const UNIFORM_FLOW = bodies(`
  if given.x > 0 { _ = dpdx(at.x); }
  if at.x > 0 { kept = 1; } _ = textureSample(t, s, at.xy);
  if at.x > 0 { discard; } _ = fwidth(at.x);
  if at.x > 0 { _ = textureSampleLevel(t, s, at.xy, 0) + textureSampleGrad(t, s, at.xy, at.xy, at.xy) + textureLoad(t, vec2(0), 0); }
  for (var i = 0; i < given.n; i++) { _ = dpdy(at.x); }
  for (var i = 0.0; i < at.x; i += 1) {} _ = dpdy(at.x);
  switch i32(at.x) { case 1 { break; } default {} } _ = dpdx(at.x);
  var a = at.x; a = 1; if a > 0 { _ = dpdx(at.x); }
  var a = at.x; put(&a); if a > 0 { _ = dpdx(at.x); } § fn put(p: ptr<function, f32>) { *p = 1; }
  if first(given.x, at.x) > 0 { _ = dpdx(at.x); } § fn first(a: f32, b: f32) -> f32 { return a; }
  f(given.x, at.x); § fn f(a: f32, b: f32) { if a > 0 { _ = dpdx(b); } }
  f(at.x); _ = dpdx(at.x); § fn f(a: f32) { if a > 0 { return; } kept = 1; }
  if textureDimensions(t).x > 1 { _ = dpdx(at.x); }
  _ = given.x > 0 && dpdx(at.x) > 0;
  @diagnostic(off, derivative_uniformity) if at.x > 0 { _ = dpdx(at.x); }
  if at.x > 0 @diagnostic(warning, derivative_uniformity) { _ = dpdx(at.x); }
  if at.x > 0 { f(); } § @diagnostic(off, derivative_uniformity) fn f() { _ = dpdx(1.0); }
`);

/** Each is true when worked out at compile time. */
const CONSTANTS = modules(`
  0x1f == 31 && 0X1Fu == 31u && 0x1p-2 == 0.25 && 0x.8 == 0.5 && 0x1.8p1f == 3f && 1e2 == 100 && .5e+1f == 5. && 0f == 0
  0x1.f == 1.9375 && 01.5 == 1.5 && 1e-50f == 0 && -2147483648 == i32(0x80000000u) && 0x7fffffffffffffff > 0x7ffffffffffffffe
  1 + 2 * 3 - 4 / 2 == 5 && 7 - 2 - 1 == 4 && -7 / 2 == -3 && -7 % 2 == -1 && 7.5 % -2 == 1.5 && 1 / 2 + 1 / 2.0 == 0.5
  1 << 40 == 1099511627776 && -8 >> 1 == -4 && 0x80000000u >> 31 == 1 && (6 & 3) == 2 && (6 | 3) == 7 && (6 ^ 3) == 5 && ~0u == 4294967295
  2147483647i + 1i == -2147483648 && 0u - 1u == 4294967295 && 65536u * 65537u == 65536
  0.1 + 0.2 != 0.3 && 16777216f + 1f == 16777216f && 16777216.0 + 1.0 == 16777217.0 && f32(16777217) == 16777216
  i32(-1.9) == -1 && u32(-1.5f) == 0 && u32(-1i) == 4294967295 && i32(1e20f) == 2147483520 && f32(true) == 1 && bool(0.5) && !bool(-0.0)
  bitcast<u32>(1f) == 0x3f800000 && bitcast<f32>(0xc0000000u) == -2 && bitcast<i32>(4294967295u) == -1
  all(vec4(vec2(1, 2), 3, 4).wzx == vec3(4, 3, 1)) && array(1, 2, 3)[2] == 3 && mat2x3(1, 2, 3, 4, 5, 6)[1][0] == 4
  all(mat2x2(1, 2, 3, 4) * vec2(5, 6) == vec2(23, 34)) && all(vec2(5, 6) * mat2x2(1, 2, 3, 4) == vec2(17, 39))
  determinant(mat3x3(2, 0, 1, 1, 3, 2, 1, 1, 4)) == 18 && transpose(mat2x3(1, 2, 3, 4, 5, 6))[2][0] == 3
  length(vec2(3, 4)) == 5 && distance(1, -2) == 3 && dot(vec2(1, 2), vec2(3, 4)) == 11 && cross(vec3(1, 0, 0), vec3(0, 1, 0)).z == 1
  round(2.5) == 2 && round(-3.5) == -4 && fract(-0.25) == 0.75 && sign(-2) == -1 && abs(i32(-2147483648)) < 0
  modf(-1.5).whole == -1 && modf(-1.5).fract == -0.5 && frexp(12.0).exp == 4 && frexp(12.0).fract == 0.75 && ldexp(0.75, 4) == 12
  smoothstep(0, 2, 1) == 0.5 && mix(2, 4, 0.25) == 2.5 && step(1, 1) == 1 && clamp(5, 1, 3) == 3 && select(1, 2, true) == 2
  countOneBits(-1) == 32 && firstLeadingBit(-3) == 1 && firstTrailingBit(0u) == 0xffffffff && reverseBits(1u) == 0x80000000 && extractBits(0xf0, 4, 4) == -1
  pack4x8unorm(vec4(0, 1, 0.5, 2)) == 0xff80ff00 && pack2x16float(vec2(1, -2)) == 0xc0003c00 && unpack4xI8(0x80u).x == -128 && quantizeToF16(2049f) == 2048
`).map((each) => `const_assert ${each};`);

export const ACCEPTED = { SYNTAX, DECLARATIONS, STAGES, STATEMENTS, EXPRESSIONS, UNIFORM_FLOW, CONSTANTS };
