/** Compiles `format_string` templates for the kernel in `formatting.as.ts`. */
import { orNothing } from '../../runtime/errors.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { BINARY, type DataType, isIntegral } from '../../runtime/types.js';
import { calling, constantArgument, type VectorKernel } from '../../runtime/vectors/vector-kernel.js';
import { parseTemplate, type Specifier } from './printf.js';

/** With more places, Java writes a small decimal with an exponent. */
export const MAX_PLAIN_SCALE = 6;

/** Whether the kernels can write values of this type as text. */
export const isWritten = (type: DataType): boolean =>
  isIntegral(type) ||
  ['string', 'boolean', 'double'].includes(type.kind) ||
  (type.kind === 'decimal' && type.scale <= MAX_PLAIN_SCALE);

const [HAS_VALUE, PADS_RIGHT, PADS_ZEROS, IS_FIXED] = [1, 2, 4, 8];
const MAX_BYTE = 255;
const MAX_PLACES = 12;

function headOf(
  { conversion, isUpperCase, flags, width, precision }: Specifier,
  type: DataType | undefined,
): number[] | undefined {
  const isFixed = conversion === 'f' && type?.kind === 'double' && (precision ?? 0) <= MAX_PLACES;
  const isPlain =
    type && precision === undefined && (conversion === 's' ? isWritten(type) : conversion === 'd' && isIntegral(type));
  if (!(isFixed || isPlain) || isUpperCase || width > MAX_BYTE || !/^[-0]?$/.test(flags)) return undefined;
  const padding = flags === '-' ? PADS_RIGHT : flags === '0' ? PADS_ZEROS : 0;
  return [HAS_VALUE | padding | (isFixed ? IS_FIXED : 0), width, precision ?? 6];
}

/** `types` are those of the arguments after the template. */
export function templateKernel(template: string, types: readonly DataType[]): VectorKernel | undefined {
  const parts = template.isWellFormed() ? orNothing(() => parseTemplate(template)) : undefined;
  const positions: number[] = [];
  const bytes: number[] = [];
  for (const part of parts ?? []) {
    const text = typeof part === 'string' ? encodeUtf8(part) : part.source === '%%' ? encodeUtf8('%') : undefined;
    const specifier = part as Specifier;
    const compiled = text
      ? [0, 0, 0, text.length, ...text.subarray(0, MAX_BYTE)]
      : headOf(specifier, types[specifier.argument])?.concat(0);
    if (!compiled || compiled[3] > MAX_BYTE) return undefined;
    bytes.push(...compiled);
    if (!text) positions.push(specifier.argument + 1);
  }
  const compiled = constantArgument(Uint8Array.from(bytes), BINARY);
  return parts && calling('format', ({ args }) => [compiled, ...positions.map((position) => args[position])]);
}
