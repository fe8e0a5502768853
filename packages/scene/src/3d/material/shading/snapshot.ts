import { PIPELINE_LIMITS } from '@tercet/commands/internal';
import type { UniformLayouts } from '@tercet/renderer/internal';
import type { SceneView } from '../../scene/scene-view.ts';
import type { Feature } from './feature.ts';
import { MapTable } from './map-table.ts';

/** Takes a material's features, in order. `Parameters` is the material's type. */
export interface FeatureList<Parameters> {
  /** Set it to say how to make do with fewer texture units than the material has maps. */
  packMaps?: (table: MapTable, units: number) => void;
  add(feature: Feature<Parameters> | undefined): void;
}

/**
 * A material's features, maps and uniforms as they are for one view. A material's properties may change at any time,
 * so they are read again for each view, but only once however many meshes use the material. While nothing changes that
 * the shader depends on, this allocates nothing and `key` stays the same string.
 */
export class Snapshot<Parameters = never> implements FeatureList<Parameters> {
  readonly features: Feature<Parameters>[] = [];
  readonly maps = new MapTable();
  packMaps: FeatureList<Parameters>['packMaps'] = undefined;
  /** The bits of `Material.state`, as the features have adjusted them. */
  state = 0;
  /** The id of the view for which the features and the state were listed. */
  listedFor = -1;
  #boundFor = -1;
  #count = 0;
  #key: string | undefined;
  #mapsKey = '';
  /** For each feature, the key of what it binds of the view. */
  readonly #viewKeys: string[] = [];
  #uniforms = -1;
  /** Features write here, so that they need not know where in the frame's uniforms the struct will lie. */
  #floats = new Float32Array(0);

  /** It is equal for two snapshots where their shaders and draw states are. */
  get key(): string {
    this.#key ??= `${this.features.map(({ name }, i) => name + this.#viewKeys[i])} ${this.state} ${this.#mapsKey}`;
    return this.#key;
  }

  begin(): void {
    this.#count = 0;
  }

  add(feature: Feature<Parameters> | undefined): void {
    if (!feature) return;
    if (this.features[this.#count] !== feature) this.#key = undefined;
    this.features[this.#count++] = feature;
  }

  end(material: Parameters, view: SceneView, usualState: number): void {
    const { features } = this;
    if (features.length > this.#count) {
      features.length = this.#count;
      this.#key = undefined;
    }
    let state = usualState;
    for (let i = 0; i < features.length; i++) state = features[i].adjustState?.(state, material, view) ?? state;
    if (state !== this.state) this.#key = undefined;
    this.state = state;
    this.listedFor = view.id;
  }

  /** Gathers the textures. This waits until the material is drawn, as a feature may draw passes of its own here. */
  bind(material: Parameters, view: SceneView): void {
    if (this.#boundFor === view.id) return;
    const { features, maps } = this;
    // One unit is left for the joints of a skin.
    let freeUnits = PIPELINE_LIMITS.textures - 1;
    maps.begin();
    for (let i = 0; i < features.length; i++) {
      const bindings = features[i].viewBindings?.(view);
      const viewKey = bindings?.key ?? '';
      freeUnits -= bindings?.textures.length ?? 0;
      if (viewKey !== this.#viewKeys[i]) this.#key = undefined;
      this.#viewKeys[i] = viewKey;
      const slots = features[i].maps;
      for (let j = 0; slots && j < slots.length; j++) {
        const map = slots[j].of(material);
        if (map) maps.add(slots[j], map);
      }
    }
    maps.end();
    if (maps.textures.length > freeUnits) this.packMaps?.(maps, freeUnits);
    if (maps.key !== this.#mapsKey) this.#key = undefined;
    this.#mapsKey = maps.key;
    this.#uniforms = -1;
    this.#boundFor = view.id;
  }

  /** The byte offset of the struct `material` in the frame's uniforms. It is written when it is first asked for. */
  uniforms(material: Parameters, view: SceneView, { Material: layout }: UniformLayouts): number {
    if (this.#uniforms >= 0) return this.#uniforms;
    if (this.#floats.length !== layout.floats) this.#floats = new Float32Array(layout.floats);
    const { features } = this;
    for (let i = 0; i < features.length; i++) features[i].write?.(this.#floats, layout.at, material, view);
    this.maps.writeTransforms(this.#floats, layout.at);
    this.#uniforms = view.context.uniforms.allocate(4 * layout.floats);
    view.context.uniforms.floats.set(this.#floats, this.#uniforms / 4);
    return this.#uniforms;
  }
}
