/** Bytes as Latin-1 strings, one character per byte, so that string functions can work on binary too. */

/** Small enough to pass as function arguments. */
const CHUNK = 4096;

export function decodeLatin1(bytes: Uint8Array | readonly number[]): string {
  if (bytes.length <= CHUNK) return Reflect.apply(String.fromCharCode, undefined, bytes);
  let text = '';
  for (let start = 0; start < bytes.length; start += CHUNK) text += decodeLatin1(bytes.slice(start, start + CHUNK));
  return text;
}

export function encodeLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Adapts a string function to take and return binary. */
export const overBytes =
  (kernel: (...args: never[]) => string | boolean) =>
  (...args: (Uint8Array | number)[]): Uint8Array | boolean => {
    const result = kernel(...(args.map((arg) => (typeof arg === 'number' ? arg : decodeLatin1(arg))) as never[]));
    return typeof result === 'string' ? encodeLatin1(result) : result;
  };
