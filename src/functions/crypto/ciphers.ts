import { cbc, ecb, gcm } from '@noble/ciphers/aes';

/** The library fills large tables as it loads. Node's bundle puts that off until this is called (`scripts/plugins.ts`). */
export const ciphers = (): { cbc: typeof cbc; ecb: typeof ecb; gcm: typeof gcm } => ({ cbc, ecb, gcm });
