/** AES in Spark's layout: the initialisation vector, if the mode has one, and then the cipher text. */
import { concatBytes } from '@noble/ciphers/utils';
import { fail, quoted } from '../../runtime/errors.js';
import { ciphers } from './ciphers.js';

interface Cipher {
  encrypt(plain: Uint8Array): Uint8Array;
  decrypt(secret: Uint8Array): Uint8Array;
}

interface Mode {
  readonly padding: string;
  readonly vectorLength: number;
  open(key: Uint8Array, vector: Uint8Array, aad: Uint8Array): Cipher;
}

const GCM: Mode = { padding: 'NONE', vectorLength: 12, open: (key, vector, aad) => ciphers().gcm(key, vector, aad) };
const MODES = new Map<string, Mode>([
  ['ECB', { padding: 'PKCS', vectorLength: 0, open: (key) => ciphers().ecb(key) }],
  ['CBC', { padding: 'PKCS', vectorLength: 16, open: (key, vector) => ciphers().cbc(key, vector) }],
  ['GCM', GCM],
]);

function modeOf(key: Uint8Array, name: string, padding: string, aad: Uint8Array): Mode {
  if (![16, 24, 32].includes(key.length)) {
    fail('INVALID_PARAMETER_VALUE.AES_KEY_LENGTH', `A key has 16, 24 or 32 bytes, not ${key.length}.`);
  }
  const mode = MODES.get(name.toUpperCase());
  if (!mode || ![mode.padding, 'DEFAULT'].includes(padding.toUpperCase())) {
    const given = `${quoted(name)} with ${quoted(padding)}`;
    return fail('UNSUPPORTED_FEATURE.AES_MODE', `AES runs as ECB or CBC with PKCS, or GCM with NONE, not ${given}.`);
  }
  if (aad.length > 0 && mode !== GCM) fail('UNSUPPORTED_FEATURE.AES_MODE_AAD', 'Only GCM authenticates more data.');
  return mode;
}

/** An empty vector stands for a random one. */
export function encrypt(
  plain: Uint8Array,
  key: Uint8Array,
  name: string,
  padding: string,
  given: Uint8Array,
  aad: Uint8Array,
): Uint8Array {
  const { vectorLength, open } = modeOf(key, name, padding, aad);
  if (given.length > 0 && given.length !== vectorLength) {
    if (vectorLength === 0) fail('UNSUPPORTED_FEATURE.AES_MODE_IV', 'ECB takes no initialisation vector.');
    fail('INVALID_PARAMETER_VALUE.AES_IV_LENGTH', `The vector must have ${vectorLength} bytes, not ${given.length}.`);
  }
  const vector = given.length > 0 ? given : crypto.getRandomValues(new Uint8Array(vectorLength));
  return concatBytes(vector, open(key, vector, aad).encrypt(Uint8Array.from(plain)));
}

export function decrypt(
  secret: Uint8Array,
  key: Uint8Array,
  name: string,
  padding: string,
  aad: Uint8Array,
): Uint8Array {
  const mode = modeOf(key, name, padding, aad);
  const { vectorLength, open } = mode;
  // A copy, since the library wants its words aligned.
  const body = Uint8Array.from(secret.subarray(vectorLength));
  if (secret.length === vectorLength && mode !== GCM) return body;
  try {
    return open(key, secret.subarray(0, vectorLength), aad).decrypt(body);
  } catch {
    return fail('INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR', 'The key or the mode is wrong, or the bytes are damaged.');
  }
}
