import { bodies, modules } from './sample.fixture.ts';

/** Mistakes, by the code of their error. */
export const MISTAKES = {
  syntax: [
    ...modules(`
      fn f() {»
      »/* /* */ fn f() {}
      »#version 300 es
      »void main() {}
      »let a = 1;
      const a = 1 »const b = 2;
      const a»;
      var<private> a»;
      struct S { »}
      struct S { a: f32»; }
      fn f(a »f32) {}
      fn »loop() {}
      fn »class() {}
      fn »__f() {}
      fn »_() {}
      fn f() {} »diagnostic(off, derivative_uniformity);
      const a = »012;
      const a = »1.0u;
      const a = »0x;
      const a = »"text";
      const a = vec2<»>(1);
    `),
    ...bodies(`
      _ = 1 & 2 »| 3;
      _ = true && false »|| true;
      _ = 1 << 2 »+ 3;
      _ = 1 == 2 »== false;
      _ = true »? 1 : 2;
      _ = »+1;
      var a = 1; let b = a»++;
      var a = 1; »++a;
      var a = 1; a = a »= 2;
      kept»;
      if true »return;
      loop { »break if true; }
      loop { continuing {} »break; }
      switch 1 { default {} »1 {} }
    `),
  ],
  name: [
    ...modules(`
      const a = »b;
      const a = 1; fn »a() {}
      fn f() { g(); } fn g() { »f(); }
      const a = b; const b = »a;
      struct S { a: array<»S, 2> }
      struct S { a: f32, »a: f32 }
      fn f(a: f32, »a: f32) {}
      fn f(a: f32) { let »a = 1; }
      const a = 1; var<private> b: »a;
      var<private> a: »float;
    `),
    ...bodies(`
      let a = 1; var »a = 2;
      { let a = 1; } _ = »a;
      for (var i = 0; i < 2; i += »j) { let j = 1; }
      let a = »a;
      _ = »f32;
      _ = »sin;
      let sin = 1; _ = »sin(1);
    `),
  ],
  type: [
    ...modules(`
      var »a: f32;
      var<function> »a: f32;
      var<private, »read> a: f32;
      @group(0) @binding(0) var<uniform> a: f32 = »1;
      override »a = vec2(1);
      alias A = »vec2;
      alias A = vec2<»vec2f>;
      alias A = mat2x2<»i32>;
      alias A = »f32<i32>;
      alias A = array<f32, »1.5>;
      struct S { a: »sampler }
      fn f() -> »ptr<function, i32> {}
      fn f() -> i32 { »return; }
      fn f() { »return 1; }
      fn f() -> i32 { return »1.0; }
      @fragment fn f(@builtin(»position) a: vec3f) {}
      @fragment fn f(»@location(0) a: bool) {}
    `),
    ...bodies(`
      let a: i32 = »1u;
      let a: bool = »1;
      let a: u32 = 1 »<< u32(at.x);
      _ = at.x »+ given.n;
      _ = at.xy »+ at.xyz;
      _ = at »< 1;
      _ = mat2x3f() »* at.xyz;
      _ = mat2x2f() »/ 2;
      _ = vec2(1) »& 1;
      _ = true »^ false;
      _ = 1i »<< 1i;
      _ = »-1u;
      _ = »!1;
      _ = Pair() »== Pair();
      _ = »sin(1i);
      _ = »clamp(at, 0, 1);
      _ = »select(1, 2, vec2(true));
      _ = »textureSample(t, at.xy);
      _ = »vec3f(1, 2);
      _ = »vec2f(1i, 2i);
      _ = »Pair(1);
      _ = »array(1i, 2u);
      _ = »bitcast<vec2u>(1f);
      _ = at.xy.»z;
      _ = at.»xg;
      _ = given.»y;
      _ = at.»x[0];
      _ = at[»0.0];
      if »1 {}
      switch »1.0 { default {} }
      switch 1i { case »1u {} default {} }
      let a = 1; »a = 2;
      at.»x = 1;
      given.»x = 1;
      var a = 1.0; a»++;
      var a = 1.0; a »*= at;
      let a = 1; _ = »&a;
      var a = at; _ = »&a.x;
      _ = »*kept;
      var »a = &kept;
      var<»private> a = 1;
      »sin(1);
      »f(); § @must_use fn f() -> i32 { return 1; }
      _ = »f(); § fn f() {}
      »f(1); § fn f() {}
      f(»&kept); § fn f(p: ptr<function, i32>) {}
    `),
  ],
  constant: bodies(`
    _ = »2147483648i;
    _ = »9223372036854775808;
    _ = »1e39f;
    _ = »0x1.0000001p0f;
    let a = »2147483648;
    let a: u32 = »-1;
    let a = »1e39;
    _ = 9223372036854775807 »+ 1;
    _ = 1e38f »* 10;
    _ = 1.0 »/ 0;
    _ = given.n »/ 0;
    _ = vec2(given.n) »% vec2(1, 0);
    _ = i32(-2147483648) »/ -1;
    _ = given.n »<< 32;
    _ = 1i »<< 31;
    _ = »sqrt(-1);
    _ = »log(0);
    _ = »acos(2);
    _ = »normalize(vec2(0));
    _ = »clamp(at.x, 1, 0);
    _ = »smoothstep(1, 1, at.x);
    _ = »extractBits(given.n, 30, 3);
    _ = »bitcast<f32>(0x7f800000u);
    _ = »pack2x16float(vec2(1e5));
    _ = at[»4];
    _ = given.list[»-1];
    const a = at.»x;
    const a = »o; § override o = 1;
    var a: array<f32, »0>;
    var a: array<f32, »kept>;
    switch 1 { case »kept {} default {} }
    _ = textureSample(t, s, at.xy, »vec2(8));
    _ = textureSample(t, s, at.xy, »vec2(kept));
    »const_assert 1 > 2;
    § var<private> a = »kept;
  `),
  attribute: modules(`
    »@inline_always fn f() {}
    @fragment »@fragment fn f() {}
    @vertex »@fragment fn f() {}
    »@must_use fn f() {}
    fn f(»@location(0) a: f32) {}
    @group(0) var »t: sampler;
    »@group(0) var<private> a: f32;
    »@group(0, 1) @binding(0) var t: sampler;
    @id(1) override a = 1; @id(1) override »b = 1;
    @fragment fn f(@builtin(»colour) a: vec4f) {}
    @fragment fn f(@location(0) »@invariant a: vec4f) {}
    @fragment fn f(@location(0) @interpolate(flat, »center) a: f32) {}
    diagnostic(»never, derivative_uniformity);
    diagnostic(off, derivative_uniformity); diagnostic(error, »derivative_uniformity);
    fn f() { »@diagnostic(off, derivative_uniformity) return; }
  `),
  'control-flow': bodies(`
    »break;
    switch 1 { default { »continue; } }
    »loop {}
    »for (;;) { continue; }
    loop { continuing { »break; } }
    loop { break; continuing { »continue; } }
    loop { break; continuing { loop { »return; } } }
    loop { if at.x > 0 { continue; } let a = 1; continuing { break if »a > 0; } }
    »switch 1 { case 1 {} }
    switch 1 { case 1, »1 {} default {} }
    switch 1 { default {} »default {} }
    § fn »f() -> i32 { if true { return 1; } }
    § fn »f() -> i32 { while true { return 1; } }
    § fn »f() -> i32 { discard; }
  `),
  aliasing: bodies(`
    var a = 1; f(&a, »&a); § fn f(p: ptr<function, i32>, q: ptr<function, i32>) { *p = *q; }
    var a = array(1, 2); f(&a[0], »&a[1]); § fn f(p: ptr<function, i32>, q: ptr<function, i32>) { g(p); g(q); } fn g(p: ptr<function, i32>) { *p = 1; }
    f(»&kept); § fn f(p: ptr<private, i32>) { kept = *p; }
  `),
  layout: modules(`
    struct S { »@align(12) a: f32 }
    struct S { »a: bool } @group(0) @binding(0) var<uniform> u: S;
  `),
  stage: modules(`
    @vertex fn »v() {}
    @fragment fn f(»a: f32) {}
    @fragment fn f(@location(0) »a: i32) {}
    @fragment fn f(@location(0) a: f32, @location(0) »b: f32) {}
    @fragment fn f(@builtin(vertex_index) »a: u32) {}
    struct A { @location(0) a: f32 } struct B { »a: A } @fragment fn f(b: B) {}
    @fragment fn f() {} fn g() { »f(); }
    fn f() { »discard; } @vertex fn v() -> @builtin(position) vec4f { f(); return vec4f(); }
    @vertex fn v() -> @builtin(position) vec4f { return »dpdx(vec4f()); }
    @group(0) @binding(0) var a: sampler; @group(0) @binding(0) var b: sampler; @fragment fn »f() { _ = a; _ = b; }
  `),
  uniformity: bodies(`
    if at.x > 0 { _ = »dpdx(at.x); }
    if kept > 0 { _ = »textureSample(t, s, at.xy); }
    if at.x > 0 { return; } _ = »textureSampleBias(t, s, at.xy, 1);
    _ = at.x > 0 || »fwidth(at.x) > 0;
    switch i32(at.x) { default { _ = »dpdy(at.x); } }
    loop { _ = »dpdx(at.x); if at.x > 0 { break; } }
    loop { _ = »dpdx(at.x); continuing { break if at.x > 0; } }
    for (var i = 0; i < 2; i++) { if at.x > 0 { continue; } _ = »dpdx(at.x); }
    var a = 0.0; var b = 0.0; while a < 1 { _ = »dpdx(at.x); a = b; b = at.x; }
    var a = 0; if at.x > 0 { a = 1; } if a > 0 { _ = »dpdx(at.x); }
    var a = at; a.x = 1; if a.x > 0 { _ = »dpdx(at.x); }
    if given.list[i32(at.x)].x > 0 { _ = »dpdx(at.x); }
    while »dpdx(at.x) > 0 {}
    if at.x > 0 {} else if »dpdx(at.x) > 0 {}
    { if at.x > 0 { return; } } f(); § fn f() { g(); } fn g() { _ = »dpdx(1.0); }
    if dpdx(1.0) > 0 { _ = »dpdx(at.x); }
    if at.x > 0 { f(); } § fn f() { _ = »dpdx(1.0); }
    f(at.x); § fn f(a: f32) { if a > 0 { _ = »dpdx(a); } }
    var a = at.x; f(&a); § fn f(p: ptr<function, f32>) { if *p > 0 { _ = »dpdx(1.0); } }
    var a = 1.0; f(&a, at.x); if a > 0 { _ = »dpdx(a); } § fn f(p: ptr<function, f32>, b: f32) { *p = b; }
    if f(at.x) > 0 { _ = »dpdx(at.x); } § fn f(a: f32) -> i32 { if a > 0 { return 1; } return 0; }
  `),
};

/** Valid WGSL, at least in some browsers, that not every backend can run. By the code of the error. */
export const NOT_PORTABLE = {
  unsupported: modules(`
    »@compute @workgroup_size(1) fn f() {}
    @group(0) @binding(0) var<»storage> a: f32;
    var<»workgroup> a: f32;
    alias A = »atomic<u32>;
    alias A = »array<f32>;
    alias A = »texture_cube<f32>;
    alias A = »texture_2d<u32>;
    alias A = »sampler_comparison;
    fn f(t: texture_2d<f32>, s: sampler) { _ = »textureGather(0, t, s, vec2f()); }
    @fragment fn f(@builtin(»sample_index) a: u32) {}
    @fragment fn f(@location(0) @interpolate(»linear) a: f32) {}
    @fragment fn f(@location(0) @interpolate(perspective, »centroid) a: f32) {}
    requires »readonly_and_readwrite_storage_textures;
  `),
  layout: modules(`
    @group(0) @binding(0) var<uniform> »a: array<f32, 4>;
    struct A { a: f32 } struct B { a: f32, »b: A } @group(0) @binding(0) var<uniform> u: B;
    struct A { a: f32 } struct B { a: A, »b: f32 } @group(0) @binding(0) var<uniform> u: B;
  `),
  type: bodies(`
    var a = at; a.»xy = at.zw;
    let »a = t;
  `),
  override: bodies('_ = »a; § override a: f32;'),
};
