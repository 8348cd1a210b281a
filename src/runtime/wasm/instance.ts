/** An instance of a WebAssembly module, which the build compiles from a `NAME.module.as.ts`. */

export type Exports<Name extends string> = Readonly<Record<Name, (...args: (number | bigint)[]) => number>>;

interface KernelModule {
  readonly base64: string;
  /** The same kernels without SIMD, translated to JavaScript by the build. */
  readonly translation?: (imports?: WebAssembly.Imports) => WebAssembly.Exports;
}

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export class Wasm<Name extends string> {
  readonly exports: Exports<Name>;
  readonly #memory: WebAssembly.Memory;
  readonly #isTranslated: boolean = false;
  #bytes: Uint8Array<ArrayBuffer> = new Uint8Array(0);
  #words: Int32Array = new Int32Array(0);

  /** Where WebAssembly or its SIMD is missing or forbidden, this throws unless there is a translation. */
  constructor({ base64, translation }: KernelModule, imports?: WebAssembly.Imports) {
    let exports: WebAssembly.Exports;
    try {
      exports = new WebAssembly.Instance(new WebAssembly.Module(decodeBase64(base64)), imports).exports;
    } catch (error) {
      if (!translation) throw error;
      exports = translation(imports);
      this.#isTranslated = true;
    }
    this.exports = exports as unknown as Exports<Name>;
    this.#memory = exports.memory as WebAssembly.Memory;
  }

  /** All of the memory. A view goes stale when the memory grows, so ask again after each call. */
  get bytes(): Uint8Array<ArrayBuffer> {
    if (this.isStale(this.#bytes)) this.#bytes = new Uint8Array(this.#memory.buffer);
    return this.#bytes;
  }

  get words(): Int32Array {
    if (this.isStale(this.#words)) this.#words = new Int32Array(this.#memory.buffer);
    return this.#words;
  }

  /** Growing the memory detaches old views. Testing their length is much quicker than reading `memory.buffer`. */
  private isStale(view: Uint8Array | Int32Array): boolean {
    return view.length === 0 || (this.#isTranslated && view.buffer !== this.#memory.buffer);
  }
}
