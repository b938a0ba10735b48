// Four bytes in five characters, which makes the page a sixteenth smaller than base64 would.
// The text starts with the number of bytes that pad its end. It has no `<`, so it cannot end an element.

const BASE = 85;
/** The digits are the characters from `(` on, without `<`. */
const FIRST = 40;
const SKIPPED = 60;

/** @param {Uint8Array} bytes */
export function toBase85(bytes) {
  const padding = -bytes.length & 3;
  const words = new DataView(Uint8Array.from([...bytes, ...Array(padding).fill(0)]).buffer);
  const codes = [];
  for (let start = 0; start < words.byteLength; start += 4) {
    for (let power = 4; power >= 0; power--) {
      const code = FIRST + (Math.floor(words.getUint32(start) / BASE ** power) % BASE);
      codes.push(code < SKIPPED ? code : code + 1);
    }
  }
  return padding + new TextDecoder().decode(Uint8Array.from(codes));
}

/** @param {string} text */
export function fromBase85(text) {
  const words = new DataView(new ArrayBuffer(((text.length - 1) / 5) * 4));
  for (let start = 0, place = 1; start < words.byteLength; start += 4) {
    let word = 0;
    for (const end = place + 5; place < end; place++) {
      const code = text.charCodeAt(place);
      word = word * BASE + (code < SKIPPED ? code : code - 1) - FIRST;
    }
    words.setUint32(start, word);
  }
  return new Uint8Array(words.buffer, 0, words.byteLength - Number(text[0]));
}
