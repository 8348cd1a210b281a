import { codegen } from '../codegen/index.js';
import { evaluate } from '../codegen/load.js';
import { interpreter } from '../interpreter/index.js';
import type { Backend } from '../ir/backend.js';
import { fail } from '../runtime/errors.js';

export const BACKEND_NAMES = ['auto', 'codegen', 'interpreter'] as const;
export type BackendName = (typeof BACKEND_NAMES)[number];

let isEvalAllowed: boolean | undefined;

/** Tried only once, since under a Content Security Policy each attempt files a report. */
function canGenerateCode(): boolean {
  try {
    isEvalAllowed ??= evaluate('() => true')([]) === true;
  } catch {
    isEvalAllowed = false;
  }
  return isEvalAllowed;
}

export const chooseBackend = (name: BackendName): Backend => (generatesCode(name) ? codegen : interpreter);

export function generatesCode(name: BackendName): boolean {
  if (name !== 'interpreter' && canGenerateCode()) return true;
  if (name !== 'codegen') return false;
  const advice = "Use the 'interpreter' back end, or `emit` the expression as a module ahead of time.";
  return fail('CODEGEN_UNAVAILABLE', `\`new Function\` is forbidden here. ${advice}`);
}
