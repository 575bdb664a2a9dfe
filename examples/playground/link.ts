// Carries a text in a link's fragment, which a browser sends to no server.
// The text is written as a JSON string, which keeps even half a surrogate pair. That is packed with gzip, whose checksum
// reveals a link that was cut or changed, and then written in the Base64 alphabet for URLs.
import { decodeBase64 } from "../../src/syntax/base64.js";

const PREFIX = "#text=";

/** The most bytes that a link may unpack to. A short link could otherwise hold enough text to freeze the page. */
const MAX_BYTES = 500_000;

/** Returns the fragment that carries a text, or `undefined` if the text is too long for a link. */
export async function toFragment(text: string): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(text)]);
  if (json.size > MAX_BYTES) return undefined;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Returns a stream that passes bytes on, and fails after `MAX_BYTES` of them. */
function limitSize(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > MAX_BYTES) stream.error(new RangeError("the text is too long"));
      else stream.enqueue(chunk);
    },
  });
}

/** Returns the text that a fragment carries, or `undefined` if `toFragment` cannot have written it. */
export async function fromFragment(fragment: string): Promise<string | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  try {
    const packed = decodeBase64(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const json = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(limitSize());
    const text: unknown = await new Response(json).json();
    return typeof text === "string" ? text : undefined;
  } catch {
    return undefined;
  }
}
