import { cbc, ecb, gcm } from '@noble/ciphers/aes';

/**
 * The library builds large tables when it loads. The Node bundle defers that until this is called
 * (`scripts/plugins.ts`).
 */
export const ciphers = (): { cbc: typeof cbc; ecb: typeof ecb; gcm: typeof gcm } => ({ cbc, ecb, gcm });
