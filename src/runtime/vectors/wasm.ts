/** An instance of one of the modules in `src/kernels`. */

export type Exports<Name extends string> = Readonly<Record<Name, (...args: (number | bigint)[]) => number>>;

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export class Wasm<Name extends string> {
  readonly exports: Exports<Name>;
  readonly #memory: WebAssembly.Memory;
  #bytes: Uint8Array<ArrayBuffer> = new Uint8Array(0);
  #words: Int32Array = new Int32Array(0);

  /** Throws where WebAssembly or its SIMD is missing or forbidden. */
  constructor(base64: string, imports?: WebAssembly.Imports) {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(decodeBase64(base64)), imports);
    this.exports = exports as unknown as Exports<Name>;
    this.#memory = exports.memory as WebAssembly.Memory;
  }

  /** All of the memory. A view is emptied when the memory grows, so ask again after each call. */
  get bytes(): Uint8Array<ArrayBuffer> {
    if (this.#bytes.length === 0) this.#bytes = new Uint8Array(this.#memory.buffer);
    return this.#bytes;
  }

  get words(): Int32Array {
    if (this.#words.length === 0) this.#words = new Int32Array(this.#memory.buffer);
    return this.#words;
  }
}
