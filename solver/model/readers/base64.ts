// `Buffer` is not in the window, and Node 24 has no `Uint8Array.fromBase64`.
import { refuse } from '../../base/diagnostic.ts';

/** A multiple of three, so that the pieces join without padding. */
const piece = 3 * 4096;

export function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let i = 0; i < bytes.length; i += piece) {
    pieces.push(btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(i, i + piece))));
  }
  return pieces.join('');
}

export function fromBase64(text: string): Uint8Array {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    refuse("Its entry in 'files' is not base64. Import it again.");
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
