import { type ShaderModule as CheckedModule, type CompilationMessage, compileModule } from '@tercet/shader/internal';
import type { Device } from '../device/device.ts';
import { DeviceObject, label } from '../device/device-object.ts';
import { dictionary } from '../idl/collections.ts';
import { type Converted, usvString } from '../idl/converters.ts';
import { defineInterface, INTERNAL, instanceOf, internalOf, LabelledObject } from '../idl/interfaces.ts';
import { GPUCompilationInfo, GPUCompilationMessage } from './compilation-info.ts';

/** `compilationHints` may have no effect that a program can see, and is not read. */
export const shaderModuleDescriptor = dictionary('GPUShaderModuleDescriptor', { label, code: usvString });

/** The most characters of a line of source that an error quotes. */
const MOST_QUOTED = 200;

function describe(source: string, { lineNum, linePos, offset, message }: CompilationMessage): string {
  if (lineNum === 0) return message;
  const start = offset - Math.min(linePos - 1, MOST_QUOTED / 2);
  const [line] = source.slice(start, start + MOST_QUOTED).split(/[\r\n]/);
  return `line ${lineNum}, column ${linePos}: ${message}\n  ${line.trim()}`;
}

export class ShaderModule extends DeviceObject {
  readonly checked: CheckedModule;

  constructor(device: Device, { label, code }: Converted<typeof shaderModuleDescriptor>) {
    super(device, 'shader module', label);
    this.checked = compileModule(code);
    this.invalid = !this.checked.valid;
    if (!this.invalid) return;
    const errors = this.checked.messages.filter(({ type }) => type === 'error');
    const message = errors.map((error) => describe(code, error)).join('\n');
    device.report('createShaderModule', { filter: 'validation', message }, label);
  }
}

export class GPUShaderModule extends LabelledObject<ShaderModule> {
  static {
    defineInterface(GPUShaderModule, 'GPUShaderModule');
  }

  async getCompilationInfo(): Promise<GPUCompilationInfo> {
    const messages = internalOf(this).checked.messages.map((message) => new GPUCompilationMessage(INTERNAL, message));
    return new GPUCompilationInfo(INTERNAL, Object.freeze(messages));
  }
}

export const gpuShaderModule = instanceOf(GPUShaderModule);
