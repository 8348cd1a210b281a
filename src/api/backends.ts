import { interpreter } from '../interpreter/index.js';
import type { Backend } from '../ir/backend.js';

export const BACKEND_NAMES = ['auto', 'codegen', 'interpreter'] as const;
export type BackendName = (typeof BACKEND_NAMES)[number];

export const chooseBackend = (_name: BackendName): Backend => interpreter;
