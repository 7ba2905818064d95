import { checkString } from "@termata/automaton/support";

/** `text` as one plain term of the query syntax, whatever characters it has. */
export function escapeQuery(text: string): string {
  checkString(text, "text");
  if (text === "") return '""';
  return text.replace(/[\\+\-!():^[\]"{}~*?|&/ \t\n\r\u3000]|^(?=(?:AND|OR|NOT)$)/g, "\\$&");
}

/** `text` in double quotes. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

/** `field:`, or nothing where it is the default field. */
export function fieldPrefix(field: string, defaultField: string | undefined): string {
  return field === defaultField ? "" : `${escapeQuery(field)}:`;
}

/** A number from 0 up without an exponent, which the syntax does not have. */
export function plainNumber(value: number): string {
  return value.toLocaleString("en", { useGrouping: false, maximumSignificantDigits: 21 });
}
