/** MD5 and the SHA family, as hexadecimal text. */
import { md5, sha1 } from '@noble/hashes/legacy';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';

const PORTABLE = { md5, sha1, sha224, sha256, sha384, sha512 };

export type DigestName = keyof typeof PORTABLE;
type Digester = (bytes: Uint8Array) => string;

/** Node, Bun and Deno give access to built-in modules without an import, which a browser bundler would reject. */
interface Host {
  readonly process?: {
    getBuiltinModule?(name: 'crypto'): { hash(name: string, bytes: Uint8Array): string };
  };
}

/** `undefined` in a browser, in an older Node, or where a security policy disables the algorithm. */
function nativeDigester(name: DigestName): Digester | undefined {
  try {
    const crypto = (globalThis as Host).process?.getBuiltinModule?.('crypto');
    return crypto?.hash(name, new Uint8Array(0)) ? (bytes) => crypto.hash(name, bytes) : undefined;
  } catch {
    return undefined;
  }
}

/** Prefers the runtime's native digest, which is four times as fast on short strings. */
export const digester = (name: DigestName): Digester =>
  nativeDigester(name) ?? ((bytes) => bytesToHex(PORTABLE[name](bytes)));
