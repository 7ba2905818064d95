/** The round of xxHash32. It maps lanes one to one, so a change to any one word always changes the checksum. */
function mix(lane: number, word: number): number {
  const sum = (lane + Math.imul(word, 0x85ebca77)) | 0;
  return Math.imul((sum << 13) | (sum >>> 19), 0x9e3779b1);
}

/** A checksum against accidents, not against forgery. Four lanes keep the processor busy: gigabytes a second. */
export function checksum(words: Int32Array): number {
  let a = 1;
  let b = 2;
  let c = 3;
  let d = 4;
  let i = 0;
  for (; i + 4 <= words.length; i += 4) {
    a = mix(a, words[i]);
    b = mix(b, words[i + 1]);
    c = mix(c, words[i + 2]);
    d = mix(d, words[i + 3]);
  }
  for (; i < words.length; i++) a = mix(a, words[i]);
  return mix(mix(mix(a, b), c), d);
}
