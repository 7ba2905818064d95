/** Hours east of Greenwich. Names that several zones share, such as IST, are left out. */
const ZONES: Readonly<Record<string, number>> = {
  ...{ z: 0, ut: 0, utc: 0, gmt: 0, wet: 0, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, msk: 3, jst: 9, kst: 9 },
  ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, aest: 10, aedt: 11 },
};

const CLOCK = /(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,:](\d+))?)?|(?= ?[ap]\.?m\b))(?: ?([ap])\.?m\b\.?)?/;
/** Such as ` GMT+0100 (Central European Time)`, as JavaScript writes it. */
const ZONE = new RegExp(
  String.raw`(?: ?(${Object.keys(ZONES).join("|")})\b)?(?: ?([+-])(\d\d?)(?::?(\d\d))?\b)?(?: utc| ?\([^)]*\)|\[[^\]]*\])?`,
);
/** A web server's log puts a colon before the time. */
const TIME = new RegExp(String.raw`(?:(?<=\d)t|(?<=\d{4}):|,? (?:at |um |à |- )?)${CLOCK.source}${ZONE.source}`);

/**
 * Splits text in lower case into what is left for the date, and the time as it ends ISO 8601 text: `T15:04:00+01:00`,
 * or nothing. It gives `undefined` for a time that does not exist.
 */
export function splitTime(text: string): { day: string; time: string } | undefined {
  const match = TIME.exec(text);
  if (!match) return { day: text, time: "" };
  const [whole, hourText, minutes = "00", seconds = "00", fraction, half, zone, sign, zoneHours, zoneMinutes] = match;
  const hours = half ? (Number(hourText) % 12) + (half === "p" ? 12 : 0) : Number(hourText);
  const isMidnight = hours === 24 && Number(minutes + seconds + (fraction ?? "")) === 0;
  if ((Number(hourText) > (half ? 12 : 23) && !isMidnight) || minutes > "59" || seconds > "59") return undefined;
  if (Number(zoneHours) > 23 || zoneMinutes > "59") return undefined;

  const offset = (east: string, by: string | number, rest = "00"): string => `${east}${twoDigits(by)}:${rest}`;
  const named = ZONES[zone] ? offset(ZONES[zone] < 0 ? "-" : "+", Math.abs(ZONES[zone])) : "Z";
  const clock = `${twoDigits(hours)}:${minutes}:${seconds}${fraction ? `.${fraction}` : ""}`;
  return {
    day: text.slice(0, match.index) + text.slice(match.index + whole.length),
    time: `T${clock}${sign ? offset(sign, zoneHours, zoneMinutes) : named}`,
  };
}

/** With a leading zero, if it needs one. */
export function twoDigits(number: string | number): string {
  return String(number).padStart(2, "0");
}
