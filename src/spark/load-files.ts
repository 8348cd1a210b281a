import { fail } from '../runtime/errors.js';
import type * as NodeFiles from './node-files.js';

/** Loads the Node-only code with `require`: a dynamic `import` would make `spark.read` async, and bundlers would follow it. */
export function nodeFiles(): typeof NodeFiles {
  if (!(globalThis.process?.features as { require_module?: boolean } | undefined)?.require_module) {
    fail(
      'UNSUPPORTED_FEATURE',
      '`read` and `write` need Node 20.19, 22.12 or later. Elsewhere, use `createDataFrame`.',
    );
  }
  return process.getBuiltinModule('node:module').createRequire(import.meta.url)('#spark-files');
}
