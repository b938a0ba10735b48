// Bytes as text, as a digest, and as a download.

/** Few enough to pass as the arguments of one call. */
const CHUNK = 0x4000;
/** Milliseconds for which a download's address is kept, since the browser reads it later. */
const DOWNLOAD_LIFE = 60_000;

export function toBase64(bytes: Uint8Array): string {
  const chunks = [];
  for (let start = 0; start < bytes.length; start += CHUNK) {
    chunks.push(String.fromCharCode(...bytes.subarray(start, start + CHUNK)));
  }
  return btoa(chunks.join(""));
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let place = 0; place < bytes.length; place++) {
    bytes[place] = binary.charCodeAt(place);
  }
  return bytes;
}

/** Browsers compute digests only for a page that comes from a file or over HTTPS. */
export async function sha256(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  if (!isSecureContext) {
    return "not available over plain HTTP: save this page, and open the file";
  }
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function download(name: string, content: BlobPart, type: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFE);
}
