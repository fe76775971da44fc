export function examples(...calls: string[]): string {
  return `\nExamples:\n${calls.map((call) => `  hyperfolk ${call}`).join("\n")}`;
}
