import type { CompilationMessage } from '@tercet/shader/internal';
import { defineInterface, internalOf, PlatformObject } from '../idl/interfaces.ts';

export class GPUCompilationMessage extends PlatformObject<CompilationMessage> {
  static {
    defineInterface(GPUCompilationMessage, 'GPUCompilationMessage');
  }

  get message(): string {
    return internalOf(this).message;
  }

  get type(): GPUCompilationMessageType {
    return internalOf(this).type;
  }

  get lineNum(): number {
    return internalOf(this).lineNum;
  }

  get linePos(): number {
    return internalOf(this).linePos;
  }

  get offset(): number {
    return internalOf(this).offset;
  }

  get length(): number {
    return internalOf(this).length;
  }
}

export class GPUCompilationInfo extends PlatformObject<readonly GPUCompilationMessage[]> {
  static {
    defineInterface(GPUCompilationInfo, 'GPUCompilationInfo');
  }

  get messages(): readonly GPUCompilationMessage[] {
    return internalOf(this);
  }
}
