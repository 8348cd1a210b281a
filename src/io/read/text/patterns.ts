import { fail } from '../../../runtime/errors.js';
import type { DataType } from '../../../runtime/types.js';
import type { Present } from '../../../runtime/values.js';
import type { ReadOptions } from '../options.js';

export function patternReader(_type: DataType, _options: ReadOptions): (text: string) => Present | null {
  return fail('UNSUPPORTED_FEATURE', 'Date and timestamp patterns cannot be used to read a file.');
}
