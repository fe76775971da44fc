import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** "HFlk", in the header of every store. */
export const APPLICATION_ID = 0x48466c6b;

/** The path of a file that ships with the package, whether this module runs from src/ or dist/. */
export function packagePath(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version;
}

/** The WebAssembly that the build makes of kernel/NAME.ts. */
export function readKernel(name: string): Uint8Array<ArrayBuffer> {
  return readFileSync(packagePath(`dist/${name}.wasm`));
}

/** The texts of the numbered migrations in one language, in order. */
export function readMigrations(language: "sql" | "cypher"): string[] {
  return readdirSync(packagePath("migrations"))
    .filter((name) => /^\d+-/.test(name) && name.endsWith(`.${language}`))
    .sort()
    .map((name) => readFileSync(packagePath(`migrations/${name}`), "utf8"));
}
