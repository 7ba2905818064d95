import { checkString } from "@termata/automaton/internal";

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
  const [mantissa, exponent] = value.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const whole = Number(exponent) + 1;
  if (whole <= 0) return `0.${"0".repeat(-whole)}${digits}`;
  return whole >= digits.length ? digits.padEnd(whole, "0") : `${digits.slice(0, whole)}.${digits.slice(whole)}`;
}
