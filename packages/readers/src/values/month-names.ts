/** Where two languages use one word for different months, the earlier wins. */
const LANGUAGES = "en de fr es it pt nl sv da nb pl ru uk tr".split(" ");
const ENGLISH = "january february march april may june july august september october november december".split(" ");

/** What a word in a date means: a month from 1 to 12, or 0 for a day of the week. */
const meanings = new Map<string, number>([["mrz", 3]]);
let languagesRead = 0;

/** The month that a word in lower case names, from 1 to 12. It is 0 for a day of the week, and else `undefined`. */
export function monthNamed(word: string): number | undefined {
  // English needs no locale data, which takes longer to load than a small file does to search.
  const english = word.length < 3 ? -1 : ENGLISH.findIndex((name) => name.startsWith(word));
  if (english >= 0) return english + 1;
  while (!meanings.has(word) && languagesRead < LANGUAGES.length) learn(LANGUAGES[languagesRead++]);
  return meanings.get(word);
}

function learn(language: string): void {
  for (const length of ["long", "short"] as const) {
    const format = new Intl.DateTimeFormat(language, {
      weekday: length,
      day: "numeric",
      month: length,
      timeZone: "UTC",
    });
    for (let month = 1; month <= 12; month++) {
      // The first days of a leap year's months fall on every day of the week.
      for (const { type, value } of format.formatToParts(Date.UTC(2024, month - 1))) {
        const word = value.toLowerCase().replace(/\.$|-feira$/, "");
        if ((type === "month" || type === "weekday") && !meanings.has(word))
          meanings.set(word, type === "month" ? month : 0);
      }
    }
  }
}
