import { colorToLinear } from '@tercet/math';
import { expect, test } from 'vitest';
import { zip } from '../archive/zip.fixture.ts';
import { cornersOf, failure, load, meshesOf, png, rounded, texelOf } from '../model/model.fixture.ts';
import { mesh, modelXml, PROPERTIES, package3mf } from './3mf.fixture.ts';

const OBJECT = `<object id="1">${mesh()}</object>`;
const load3mf = (model, others?, options?) => load('a.3mf', package3mf(model, others), {}, options);
const boundsOf = (model) => rounded([...model.getBounds().min, ...model.getBounds().max]);
const colorOf = ({ material }) => rounded(colorToLinear(material.color));
/** Blue, a fifth opaque. */
const TEXTURE = { 't.png': await png([0, 0, 1, 0.2]) };

async function coated(triangle, object = '') {
  const model = await load3mf(modelXml(`${PROPERTIES}<object id="1" ${object}>${mesh(triangle)}</object>`), TEXTURE);
  expect(model.warnings).toEqual([]);
  return meshesOf(model)[0];
}

test.each([
  ['', 0.002],
  ['unit="inch"', 0.051],
  ['unit="foot"', 0.61],
])('stands Z up, in metres: %s', async (unit, size) => {
  const model = await load3mf(modelXml(OBJECT, undefined, unit));
  expect([model.format, boundsOf(model)]).toEqual(['3mf', [0, 0, -size, size, 0, 0]]);
});

test('reads any well-formed XML, in an archive of its own too', async () => {
  const xml = `\ufeff<!DOCTYPE model><!-- <model> --><c:model unit = 'meter'><c:metadata><![CDATA[</c:model>]]></c:metadata>
    <c:resources><s:slicestack id="5"><s:vertices><s:vertex x="9" y="9"/></s:vertices></s:slicestack>
    <c:object name='a > "b"' id="1">${mesh().replaceAll('x="2"', 'x=" 0,2e1 "').replaceAll('z="0"/>', 'z="0"></vertex >')}</c:object>
    </c:resources><c:build><c:item objectid="1"/></c:build></c:model>`;
  const inner = zip({ '3d/3DModel.model': Buffer.from(xml, 'utf16le') });
  const model = await load('upload', zip({ 'things/a.3mf': inner }), {}, { up: 'y' });
  expect([boundsOf(model), model.children[0].name]).toEqual([[0, 0, 0, 2, 2, 0], 'a > "b"']);
});

test('places components from other parts, each in its own unit, and shares their geometry', async () => {
  const component = (x) => `<component p:path="/3D/b%20c.model" objectid="1" transform="0 1 0 -1 0 0 0 0 1 ${x} 0 0"/>`;
  const root = modelXml(
    `<object id="1"><components>${component(1)}${component(3)}</components></object>`,
    '<item objectid="1" transform="2 0 0 0 2 0 0 0 2 0 0 5"/>',
  );
  const model = await load3mf(root, { '3D/b c.model': modelXml(OBJECT, '', 'unit="centimeter"') }, { up: 'y' });
  expect(boundsOf(model)).toEqual([1.96, 0, 5, 6, 0.04, 5]);
  expect(meshesOf(model)[0].geometry).toBe(meshesOf(model)[1].geometry);
});

test('keeps a shear', async () => {
  const model = await load3mf(modelXml(OBJECT, '<item objectid="1" transform="1 0 0 3 1 0 0 0 1 0 0 1"/>'));
  expect(cornersOf(meshesOf(model)[0]).join(' ')).toBe('0,0,1 2,0,1 6,2,1');
});

test('base materials have names and finishes, and are opaque', async () => {
  const own = await coated('', 'pid="2" pindex="0"');
  expect(own.material).toMatchObject({ name: 'R & D', metallic: 1, roughness: 0.25, alphaMode: 'opaque' });
  expect(colorOf(own)).toEqual([1, 0, 0, 1]);
  expect(colorOf(await coated('p1="1"', 'pid="2" pindex="0"'))).toEqual([0, 0, 1, 1]);
  expect(colorOf(await coated('pid="6" p1="0"'))).toEqual([0.75, 0, 0.25, 1]);
});

test('colours blend across a triangle, and over a material', async () => {
  expect(cornersOf(await coated('pid="3" p1="0" p2="1" p3="2"'), 'colors').join(' ')).toBe(
    '0,1,0 0.216,0.216,0.216 0,1,0',
  );
  expect(cornersOf(await coated('pid="7" p1="0"'), 'colors')[2]).toEqual([0.8, 0.2, 0]);
});

test("the object's colour shows through a texture", async () => {
  const textured = await coated('pid="5" p1="0" p2="1" p3="0"', 'pid="2" pindex="0"');
  expect(cornersOf(textured, 'uvs').join(' ')).toBe('0,1 1,0.75 0,1');
  // 0.8 and 0.2 in linear light.
  expect(texelOf(textured.material.map)).toEqual([231, 0, 124, 255]);
});

test('layers are mixed and multiplied in linear light', async () => {
  // 0.8 and 0.2, times 0.216.
  expect(texelOf((await coated('pid="9" p1="0"')).material.map)).toEqual([115, 0, 59, 255]);
});

test('warns of what it cannot use', async () => {
  const resources = `${PROPERTIES}<object id="1">${mesh('pid="3" p1="3"', 'pid="5" p1="0"')}</object>`;
  const model = await load3mf(modelXml(resources, undefined, 'requiredextensions="p b" xmlns:b="urn:beams"'));
  expect(model.warningDetails.map(({ code }) => code)).toEqual([
    'unsupported-extension',
    'missing-material',
    'missing-texture',
  ]);
  expect(model.counts.triangles).toBe(2);
});

const setting = (key, value) => `<metadata key="${key}" value="${value}"/>`;

test("a Bambu Studio project has its parts' names and filaments, and no modifiers", async () => {
  const parts = [2, 3, 4].map((id) => `<object id="${id}">${mesh()}</object>`).join('');
  const components = [2, 3, 4].map((id) => `<component p:path="/3D/Objects/a.model" objectid="${id}"/>`).join('');
  const model = await load3mf(modelXml(`<object id="1"><components>${components}</components></object>`), {
    '3D/Objects/a.model': modelXml(parts, ''),
    'Metadata/project_settings.config': JSON.stringify(
      { default_filament_colour: [''], filament_colour: ['#FF0000', '#00FF00', '#0000FF'] },
      null,
      2,
    ),
    'Metadata/model_settings.config': `<config><object id="1">${setting('name', 'Boat')}${setting('extruder', 2)}
      <part id="2" subtype="normal_part">${setting('name', 'Hull')}</part><part id="3" subtype="modifier_part"/>
      <part id="4" subtype="normal_part">${setting('extruder', 3)}</part></object></config>`,
  });
  expect(meshesOf(model).map(colorOf).join(' ')).toBe('0,1,0,1 0,0,1,1');
  expect(model.find('Hull').parent.name).toBe('Boat');
});

const PRUSA = {
  'Metadata/Slic3r_PE.config': '; extruder_colour = "";"#00FF00";""\n; filament_colour = #FF0000;#FF0000;#0000FF\n',
};

test('a PrusaSlicer project has runs of triangles as its parts', async () => {
  const run = (id, more) => `<volume firstid="${id}" lastid="${id}">${more}</volume>`;
  const runs = run(0, '') + run(1, setting('volume_type', 'NegativeVolume')) + run(2, setting('extruder', 2));
  const config = { 'Metadata/Slic3r_PE_model.config': `<config><object id="1">${runs}</object></config>` };
  const model = await load3mf(modelXml(`<object id="1">${mesh('', '', '')}</object>`), { ...PRUSA, ...config });
  expect([model.counts.triangles, meshesOf(model).map(colorOf).join(' ')]).toEqual([2, '1,0,0,1 0,1,0,1']);
  expect(model.warnings).toEqual([expect.stringContaining('negative part is not cut out')]);
});

test("a slicer's paint cuts triangles", async () => {
  // From the end: the side opposite the first corner is halved; the second half has filament 2, the first filament 3.
  const model = await load3mf(modelXml(`<object id="1">${mesh('slic3rpe:mmu_segmentation="0C81"')}</object>`), PRUSA);
  expect(meshesOf(model).map((each) => [each.material.name, cornersOf(each).join(' ')])).toEqual([
    ['Filament 2', '1,1,0 0,2,0 0,0,0'],
    ['Filament 3', '0,0,0 2,0,0 1,1,0'],
  ]);
});

const holding = (id, inner, copies = 1) =>
  `<object id="${id}"><components>${`<component objectid="${inner}"/>`.repeat(copies)}</components></object>`;
const doubling = `${Array.from({ length: 40 }, (_, i) => holding(i + 1, i + 2, 2)).join('')}<object id="41"/>`;

test.each([
  [modelXml(OBJECT).slice(0, -30), /^truncated: a.3mf\/3D\/root.model: .* is not closed/],
  [modelXml(OBJECT.replace('v3="2"', 'v3="3"')), /^corrupt: a.3mf\/3D\/root.model:3: there is no vertex 3/],
  [modelXml(OBJECT.replace('x="2"', 'x="two"')), /^corrupt: .*:2: x="two" is not a number/],
  [modelXml(OBJECT.replace('</vertices>', '')), /^corrupt: .*does not match <vertices>/],
  [modelXml(OBJECT, '<item objectid="7"/>'), /^corrupt: .*there is no object 7/],
  [modelXml(OBJECT, '<item objectid="1" p:path="/a.model"/>'), /^not-found: .*"\/a.model"/],
  [modelXml(OBJECT, undefined, 'unit="cubit"'), /^corrupt: .*"cubit"/],
  [modelXml(OBJECT, ''), /^empty: /],
  [modelXml(holding(1, 2) + holding(2, 1)), /^corrupt: .*object 1 contains itself/],
  [modelXml(doubling), /^limit: .*limits.nodes/],
  [modelXml(OBJECT, '<item objectid="1"/>'.repeat(11)), /^limit: .*limits.triangles/],
])('refuses bad file %#', async (model, message) => {
  expect(await failure(load3mf(model, {}, { limits: { nodes: 1000, triangles: 10 } }))).toMatch(message);
});
