import { SaxesParser } from "saxes";
import { InputError } from "../../../base/errors.ts";
import type { TextFile } from "../files/text-file.ts";
import { LIMITS, tooDeep, tooLong } from "../limits.ts";

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. */
export interface XmlVisitor {
  open(name: string, attributes: Attributes, line: number): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** Control characters, which XML forbids but exports of users' text contain. */
const HARMLESS = /^(malformed character entity|disallowed character)\.$/;

/**
 * Streams the file to the visitor, and yields after each piece. Only the entities built into XML
 * are expanded, and nothing that a DOCTYPE names is opened.
 */
export async function* streamXml(file: TextFile, visitor: XmlVisitor): AsyncGenerator<void> {
  const parser = new SaxesParser({ position: false });
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let depth = 0;
  let line = 1;
  let sinceTag = 0;
  let ended = false;
  parser.on("opentagstart", () => {
    line = parser.line;
  });
  parser.on("opentag", ({ name, attributes }) => {
    sinceTag = 0;
    if (++depth > LIMITS.nesting) throw tooDeep(file.path, line);
    visitor.open(local(name), attributes as Attributes, line);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    visitor.close?.(local(name));
  });
  if (visitor.text) {
    parser.on("text", visitor.text);
    parser.on("cdata", visitor.text);
  }
  parser.on("error", ({ message }) => {
    if (!HARMLESS.test(message)) throw invalidXml(file.path, parser.line, message, ended);
  });

  let isFirst = true;
  for await (const piece of file.pieces()) {
    parser.write(isFirst ? piece.trimStart() : piece);
    isFirst &&= piece.trim() === "";
    if (sinceTag > LIMITS.record) throw tooLong(file.path, line, "an XML element");
    sinceTag += piece.length;
    yield;
  }
  ended = true;
  parser.close();
}

export async function readXml(file: TextFile, visitor: XmlVisitor): Promise<void> {
  for await (const _ of streamXml(file, visitor));
}

function invalidXml(path: string, line: number, cause: string, ended: boolean): InputError {
  if (ended) {
    return new InputError(
      `${path} is cut short: its XML breaks off on line ${line}. Download or export it again.`,
    );
  }
  if (cause === "undefined entity.") {
    return new InputError(
      `${path}, line ${line}: an entity that is not built into XML. hyperfolk neither fetches nor expands those, so write out the text itself.`,
    );
  }
  return new InputError(
    `${path}, line ${line}: invalid XML: ${cause.replace(/\.?$/, ".")} Mend it, or export the file again.`,
  );
}
