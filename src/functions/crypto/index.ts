/** AES encryption and decryption. */
import { concatBytes } from '@noble/ciphers/utils';
import { hmac as authenticate } from '@noble/hashes/hmac';
import { md5, sha1 } from '@noble/hashes/legacy';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2';
import { defineFunction, defineOperation } from '../../ir/define.js';
import { constantOf, literal } from '../../ir/nodes.js';
import { optional } from '../../ir/parameters.js';
import { fail, quoted, SparkError } from '../../runtime/errors.js';
import { BINARY, STRING } from '../../runtime/types.js';
import { ciphers } from './ciphers.js';

// Spark's output is the initialisation vector (IV), if the mode has one, followed by the ciphertext.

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
    fail('INVALID_PARAMETER_VALUE.AES_KEY_LENGTH', `An AES key must have 16, 24 or 32 bytes, not ${key.length}.`);
  }
  const mode = MODES.get(name.toUpperCase());
  if (!mode || ![mode.padding, 'DEFAULT'].includes(padding.toUpperCase())) {
    const given = `${quoted(name)} with ${quoted(padding)}`;
    return fail(
      'UNSUPPORTED_FEATURE.AES_MODE',
      `The AES mode and padding must be ECB or CBC with PKCS, or GCM with NONE, not ${given}.`,
    );
  }
  if (aad.length > 0 && mode !== GCM)
    fail('UNSUPPORTED_FEATURE.AES_MODE_AAD', 'Additional authenticated data is supported only in GCM mode.');
  return mode;
}

/** An empty IV means that a random one is generated. */
function encrypt(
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
    fail(
      'INVALID_PARAMETER_VALUE.AES_IV_LENGTH',
      `The initialisation vector must have ${vectorLength} bytes, not ${given.length}.`,
    );
  }
  const vector = given.length > 0 ? given : crypto.getRandomValues(new Uint8Array(vectorLength));
  return concatBytes(vector, open(key, vector, aad).encrypt(Uint8Array.from(plain)));
}

function decrypt(secret: Uint8Array, key: Uint8Array, name: string, padding: string, aad: Uint8Array): Uint8Array {
  const mode = modeOf(key, name, padding, aad);
  const { vectorLength, open } = mode;
  // Copied, because the library needs word-aligned input.
  const body = Uint8Array.from(secret.subarray(vectorLength));
  if (secret.length === vectorLength && mode !== GCM) return body;
  try {
    return open(key, secret.subarray(0, vectorLength), aad).decrypt(body);
  } catch {
    return fail(
      'INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR',
      'Decryption failed: the key or the mode is wrong, or the input is damaged.',
    );
  }
}

const BYTES_OR_NONE = { ...optional(BINARY), fallback: literal('', STRING) };
const CIPHER = { input: BINARY, key: BINARY, mode: optional(STRING, 'GCM'), padding: optional(STRING, 'DEFAULT') };

export const encryptFixed = defineOperation('aes_encrypt', { run: encrypt });
/** Each call needs its own random IV, so this is nondeterministic: it is never constant-folded or shared. */
export const encryptAfresh = defineOperation('aes_encrypt_random', { perPartition: () => encrypt, seeks: true });

export const aesEncrypt = defineFunction({
  name: 'aes_encrypt',
  summary: 'Encrypts bytes with AES in GCM, CBC or ECB mode. Without an `iv`, each row gets a random one.',
  examples: [["aes_encrypt('ore', repeat('k', 16), 'ECB')", 'DDF939FD4F4D244DABD48839DF9FC2E8']],
  parameters: { ...CIPHER, iv: BYTES_OR_NONE, aad: BYTES_OR_NONE },
  rewrite: (args, { invoke }) => {
    const [, , mode, , vector] = args.map(constantOf);
    const isFixed = /^ecb$/i.test(`${mode}`) || (vector instanceof Uint8Array && vector.length > 0);
    return invoke(isFixed ? encryptFixed : encryptAfresh, args, BINARY);
  },
});

const DECRYPTING = {
  parameters: { ...CIPHER, aad: BYTES_OR_NONE },
  returns: BINARY,
};

export const aesDecrypt = defineFunction({
  name: 'aes_decrypt',
  summary: 'Decrypts the result of `aes_encrypt`.',
  examples: [["string(aes_decrypt(aes_encrypt('ore', repeat('k', 16)), repeat('k', 16)))", 'ore']],
  ...DECRYPTING,
  run: decrypt,
});

export const tryAesDecrypt = defineFunction({
  name: 'try_aes_decrypt',
  summary: 'Like `aes_decrypt`, but NULL where that fails.',
  examples: [["try_aes_decrypt('ore', repeat('k', 16))", 'NULL']],
  ...DECRYPTING,
  nullable: true,
  run: (...args: Parameters<typeof decrypt>) => {
    try {
      return decrypt(...args);
    } catch (error) {
      if (error instanceof SparkError) return null;
      throw error;
    }
  },
});

const DIGESTS = new Map(Object.entries({ md5, sha1, sha224, sha256, sha384, sha512 }));

export const hmac = defineFunction({
  name: 'hmac',
  summary: 'The HMAC of a message, with SHA-256 (the default), SHA-224, SHA-384, SHA-512, SHA-1 or MD5.',
  examples: [["hmac('secret', 'wolfram', 'MD5')", '77F695DFB5702EB36134B1E41B0A3AB4']],
  parameters: { key: BINARY, message: BINARY, algorithm: optional(STRING, 'SHA-256') },
  returns: BINARY,
  run: (key: Uint8Array, message: Uint8Array, algorithm: string) => {
    const digest =
      DIGESTS.get(algorithm.toLowerCase().replace('sha-', 'sha')) ??
      fail('INVALID_PARAMETER_VALUE.HMAC_ALGORITHM', `${quoted(algorithm)} is not a digest such as SHA-256.`);
    if (key.length === 0) fail('INVALID_PARAMETER_VALUE.HMAC_CRYPTO_ERROR', 'The key cannot be empty.');
    return authenticate(digest, key, message);
  },
});
