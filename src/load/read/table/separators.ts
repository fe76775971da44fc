const BY_NAME = new Map([
  ["comma", ","],
  ["tab", "\t"],
  ["semicolon", ";"],
  ["bar", "|"],
  ["space", " "],
]);

export const COMMON_SEPARATORS = [...BY_NAME.values()];

/** The separator that an option stands for: a name, "\t" spelled out, or the text itself. */
export function separatorFrom(option: string): string {
  return BY_NAME.get(option) ?? option.replaceAll("\\t", "\t");
}

export function separatorName(separator: string): string {
  return [...BY_NAME].find(([, text]) => text === separator)?.[0] ?? JSON.stringify(separator);
}
