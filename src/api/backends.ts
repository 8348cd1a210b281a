import { codegen, evaluate } from '../codegen/index.js';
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

export function chooseBackend(name: BackendName): Backend {
  if (name !== 'interpreter' && canGenerateCode()) return codegen;
  if (name !== 'codegen') return interpreter;
  const advice = "Use the 'interpreter' back end, or `emit` the expression as a module ahead of time.";
  return fail('CODEGEN_UNAVAILABLE', `\`new Function\` is forbidden here. ${advice}`);
}
