// The files that the programs load.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Document, NodeIO } from '@gltf-transform/core';
import { KHRMaterialsClearcoat } from '@gltf-transform/extensions';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { TorusKnotGeometry } from 'three';

/** @typedef {import('@napi-rs/canvas').SKRSContext2D} Context */

/** @param {number} width @param {number} height @param {(context: Context) => void} draw */
function paint(width, height, draw) {
  const canvas = createCanvas(width, height);
  draw(canvas.getContext('2d'));
  return canvas;
}

/** Squares whose hue changes along both axes, so that a flip shows. */
const tiles = () =>
  paint(256, 256, (context) => {
    for (let i = 0; i < 64; i++) {
      const [x, y] = [i % 8, i >> 3];
      context.fillStyle = `hsl(${20 + y * 24 + x * 6} 65% ${(x + y) % 2 ? 42 : 62}%)`;
      context.fillRect(x * 32, y * 32, 32, 32);
    }
  });

/** A tangent-space normal map of gentle ribs. */
const ribs = () =>
  paint(64, 64, (context) => {
    for (let y = 0; y < 64; y++) {
      context.fillStyle = `rgb(128 ${Math.round(128 + 30 * Math.sin((y / 64) * 2 * Math.PI))} 250)`;
      context.fillRect(0, y, 64, 1);
    }
  });

/** A ball with a soft, translucent rim and a spot above its centre. */
const ball = () =>
  paint(64, 64, (context) => {
    const gradient = context.createRadialGradient(26, 20, 2, 32, 32, 31);
    for (const [at, color] of Object.entries({ 0: '#fff', 0.7: '#bbb', 1: '#8880' })) gradient.addColorStop(+at, color);
    context.fillStyle = gradient;
    context.fillRect(0, 0, 64, 64);
  });

async function knot() {
  const model = new Document();
  const buffer = model.createBuffer();
  const geometry = new TorusKnotGeometry(0.7, 0.26, 96, 20);
  /** @param {import('@gltf-transform/core').GLTF.AccessorType} type @param {{ array: unknown } | null} attribute */
  const accessor = (type, attribute) =>
    model
      .createAccessor('', buffer)
      .setType(type)
      .setArray(/** @type {Float32Array<ArrayBuffer>} */ (attribute?.array));
  const coat = model.createExtension(KHRMaterialsClearcoat).createClearcoat();
  const material = model
    .createMaterial()
    .setBaseColorTexture(model.createTexture().setMimeType('image/jpeg').setImage(tiles().toBuffer('image/jpeg')))
    .setNormalTexture(model.createTexture().setMimeType('image/png').setImage(ribs().toBuffer('image/png')))
    .setMetallicFactor(0.1)
    .setRoughnessFactor(0.55)
    .setExtension('KHR_materials_clearcoat', coat.setClearcoatFactor(0.6).setClearcoatRoughnessFactor(0.3));
  const primitive = model
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', geometry.attributes.position))
    .setAttribute('NORMAL', accessor('VEC3', geometry.attributes.normal))
    .setAttribute('TEXCOORD_0', accessor('VEC2', geometry.attributes.uv))
    .setIndices(accessor('SCALAR', geometry.index))
    .setMaterial(material);
  model.createScene().addChild(model.createNode('knot').setMesh(model.createMesh().addPrimitive(primitive)));
  return new NodeIO().registerExtensions([KHRMaterialsClearcoat]).writeBinary(model);
}

/** Printable ASCII in BMFont's XML, and its one page. */
function bitmapFont() {
  GlobalFonts.registerFromPath(
    createRequire(import.meta.url).resolve('source-sans/OTF/SourceSans3-Bold.otf'),
    'Sample',
  );
  const lines = ['<font>', '<info face="Sample" size="32"/>', '<common lineHeight="40" base="30"/>'];
  lines.push('<pages><page id="0" file="font.png"/></pages>');
  const page = paint(512, 256, (context) => {
    context.font = '32px Sample';
    context.fillStyle = 'white';
    for (let id = 32; id < 127; id++) {
      const [letter, x, y] = [String.fromCharCode(id), (id % 16) * 32, ((id >> 4) - 2) * 40];
      context.fillText(letter, x + 2, y + 30);
      const place = `x="${x}" y="${y}" width="32" height="40" xoffset="-2" yoffset="0"`;
      lines.push(`<char id="${id}" ${place} xadvance="${Math.round(context.measureText(letter).width)}"/>`);
    }
  });
  return { 'font.xml': `${lines.join('\n')}\n</font>\n`, 'font.png': page.toBuffer('image/png') };
}

/** @param {string} folder */
export async function writeAssets(folder) {
  mkdirSync(folder, { recursive: true });
  const files = {
    'tiles.jpg': tiles().toBuffer('image/jpeg'),
    'ball.png': ball().toBuffer('image/png'),
    'knot.glb': await knot(),
    ...bitmapFont(),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
}
