const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl"];

let names: [name: string, month: number][] | undefined;

function allNames(): [string, number][] {
  return LANGUAGES.flatMap((language) => {
    const { format } = new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" });
    return Array.from({ length: 12 }, (_, month): [string, number] => [
      format(Date.UTC(2000, month)).toLowerCase(),
      month + 1,
    ]);
  });
}

/** The month from 1 whose name starts with the text, or NaN if none or several do, as with "jui". */
export function monthNamed(text: string): number {
  names ??= allNames();
  const start = text.toLowerCase();
  const [first, ...others] = names.filter(([name]) => name.startsWith(start));
  return first && others.every(([, month]) => month === first[1]) ? first[1] : Number.NaN;
}
