/** Node's `Buffer`, which decodes and copies many times faster than a loop. It is `undefined` in browsers. */
export const NodeBuffer = (globalThis as { Buffer?: typeof Buffer }).Buffer;

export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  return NodeBuffer?.from(text, "base64") ?? Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
}
