const PLACEHOLDER =
  /^(?:n\/?a|n\.a\.?|na[nt]|\(?null\)?|-?inf(?:inity)?|nil|none|unknown|tb[acd]|\\n|-{1,3}|[–—?~]|#(?:n\/a|[a-z/0]+[!?])|#+|0000-00-00(?: 00:00:00)?)?$/i;

/** Whether a cell only says that there is no value, as `n/a`, a database's `NULL` and a spreadsheet's errors do. */
export function isPlaceholder(cell: string): boolean {
  return PLACEHOLDER.test(cell);
}
