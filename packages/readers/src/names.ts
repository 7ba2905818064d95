/** A name without its case, its accents' encoding, and the difference between spaces, hyphens and underscores. */
export function looseName(name: string): string {
  return name
    .normalize()
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, " ");
}

/** Whether two names have the same `looseName`. */
export function sameName(a: string, b: string): boolean {
  return looseName(a) === looseName(b);
}
