// Assembles the SIMD kernel into a module of bytes. Its two macros are explained at the top of the source.
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const SOURCE = 'src/runtime/random/kernels.wat';
const TARGET = 'src/runtime/random/kernels.generated.ts';

function expand(text) {
  const step = /;; define STEP\n(.*?);; end/s.exec(text)[1].replaceAll(';;', '');
  const forVector = (body, name, i) =>
    body
      .replaceAll('STEP', step)
      .replaceAll('$V', `$${name}`)
      .replace('FIRST', 2048 * i)
      .replace('SECOND', 2048 * i + 1024)
      .replace('STATE', 8192 + 16 * i);
  return text.replace(/;; each\n(.*?);; end/gs, (_, body) =>
    [...'abcd'].map((name, i) => forVector(body, name, i)).join(''),
  );
}

export async function assemble() {
  const module = (await loadWabt()).parseWat(SOURCE, expand(readFileSync(SOURCE, 'utf8')), { simd: true });
  module.validate();
  const base64 = Buffer.from(module.toBinary({}).buffer).toString('base64');
  writeFileSync(TARGET, `// Assembled from kernels.wat by the build.\nexport const KERNEL: string = '${base64}';\n`);
}
