/**
 * Drivers follow different rules for lines and points, so none is asked to draw one. Each is drawn as one instance of a
 * quad, whose vertex data is a record with all the inputs of the primitive's one or two vertices.
 */
import type { StageValue } from '@tercet/shader';
import { vertexFormatInfo } from '../formats.ts';
import { fail, isCount } from '../render-error.ts';
import type { VertexAttribute, VertexFormat, VertexLayout } from '../resources.ts';
import { checkVertexInputs, PIPELINE_LIMITS, type VertexStage } from '../validate-pipeline.ts';

export type TopologyName = 'point-list' | 'line-list' | 'line-strip';

export interface PrimitiveDraw {
  /** The 32-bit words of each vertex buffer, from its offset on. */
  readonly vertices: readonly Uint32Array[];
  readonly indices?: ArrayLike<number>;
  readonly first: number;
  readonly count: number;
  readonly instances: number;
}

/** One attribute of a record: an input of the vertex stage, for one end of the primitive. */
interface Column extends VertexAttribute {
  readonly input: StageValue;
  readonly end: number;
  readonly isOfInstance: boolean;
  /** Where it is read from, in words. Without it, the column holds the number of the vertex or the instance. */
  readonly from?: { readonly buffer: number; readonly stride: number; readonly offset: number };
}

const wordsIn = (format: VertexFormat) => vertexFormatInfo(format).bytes / 4;

function originOf(
  input: StageValue,
  layouts: readonly VertexLayout[],
): Pick<Column, 'format' | 'isOfInstance' | 'from'> {
  for (const [buffer, { stride, step, attributes }] of layouts.entries()) {
    const attribute = attributes.find(({ location }) => location === input.location);
    if (!attribute) continue;
    const from = { buffer, stride: stride / 4, offset: attribute.offset / 4 };
    return { format: attribute.format, isOfInstance: step === 'instance', from };
  }
  return { format: 'uint32', isOfInstance: input.builtin === 'instance_index' };
}

/** The layout of the records for one vertex stage, and the means to fill them. */
export class PrimitiveRecords {
  /** How many vertices a primitive has. */
  readonly ends: 1 | 2;
  readonly columns: readonly Column[];
  /** The bytes in a record. It is 0 for a stage with no inputs. */
  readonly stride: number;
  readonly #file: string;
  /** How many vertices lie between the start of one primitive and that of the next. */
  readonly #advance: number;

  constructor(stage: VertexStage, topology: TopologyName) {
    checkVertexInputs(stage);
    this.#file = stage.shader.file;
    this.ends = topology === 'point-list' ? 1 : 2;
    this.#advance = topology === 'line-list' ? 2 : 1;
    const columns: Column[] = [];
    let offset = 0;
    for (const input of stage.vertex.inputs) {
      const origin = originOf(input, stage.vertexLayouts);
      for (let end = 0; end < (origin.isOfInstance ? 1 : this.ends); end++) {
        columns.push({ ...origin, input, end, location: columns.length, offset });
        offset += 4 * wordsIn(origin.format);
      }
    }
    // One input is left for the corner of the quad.
    const most = PIPELINE_LIMITS.attributes - 1;
    if (columns.length > most) {
      const counted = `it takes ${columns.length} vertex inputs, counting each end of a line`;
      fail('limit-exceeded', `${this.#file}: as a ${topology} ${counted}. Keep them within ${most}.`);
    }
    this.columns = columns;
    this.stride = offset;
  }

  /** How many primitives this many vertices make. */
  primitivesIn(count: number): number {
    if (!isCount(count) || count % this.#advance) {
      const rule = this.#advance > 1 ? 'two for each line' : 'a whole number';
      fail('invalid-draw', `A draw with ${this.#file} has the count ${count}. Use ${rule}.`);
    }
    return count && (count - this.ends) / this.#advance + 1;
  }

  /** Writes a record for each primitive of each instance. */
  fill(records: Uint32Array, { vertices, indices, first, count, instances }: PrimitiveDraw): void {
    if (indices && first + count > indices.length) {
      this.#refuse(`needs ${first + count} indices, but its buffer holds ${indices.length}`);
    }
    const primitives = this.primitivesIn(count);
    const [advance, recordWords] = [this.#advance, this.stride / 4];
    for (const { format, offset, end, isOfInstance, from } of this.columns) {
      const words = wordsIn(format);
      const source = from && vertices[from.buffer];
      const held = source ? Math.floor((source.length - from.offset - words) / from.stride) + 1 : Infinity;
      for (let instance = 0, to = offset / 4; instance < instances; instance++) {
        for (let primitive = 0; primitive < primitives; primitive++, to += recordWords) {
          const place = first + primitive * advance + end;
          const element = isOfInstance ? instance : indices ? indices[place] : place;
          if (element >= held)
            this.#refuse(`uses ${isOfInstance ? 'instance' : 'vertex'} ${element}, but has only ${held}`);
          if (!source) records[to] = element;
          else for (let i = 0; i < words; i++) records[to + i] = source[element * from.stride + from.offset + i];
        }
      }
    }
  }

  #refuse(message: string): never {
    fail('out-of-range', `A draw with ${this.#file} ${message}.`);
  }
}
