import { zip } from "./files.js";

export const xmlText = (text) =>
  text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Cell styles by number: general, a built-in date, a custom date, and three digits. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\\ hh:mm"/>
<numFmt numFmtId="165" formatCode="000"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`;

/**
 * An xlsx file of `{ name: rows }`. A cell is text, null for none, or the XML of the cell as
 * `{ attributes, content }`. An empty row is left out, as Excel does.
 */
export function workbook(sheets, properties = "") {
  const strings = [];
  const cell = (value, place) => {
    if (value === null) return "";
    if (typeof value !== "string")
      return `<c r="${place}" ${value.attributes}>${value.content}</c>`;
    if (!strings.includes(value)) strings.push(value);
    return `<c r="${place}" t="s"><v>${strings.indexOf(value)}</v></c>`;
  };
  const row = (cells, i) => {
    const content = cells.map((value, j) => cell(value, `${"ABCDEFGH"[j]}${i + 1}`)).join("");
    return content && `<row r="${i + 1}">${content}</row>`;
  };
  const names = Object.keys(sheets);
  const parts = names.map((name, i) => [
    `xl/worksheets/s${i}.xml`,
    `<worksheet><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`,
  ]);
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="r/${type}" Target="${target}"/>`;
  const links = names.map((_, i) => link(`r${i}`, "worksheet", `worksheets/s${i}.xml`));
  const listed = names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`);
  return zip({
    "[Content_Types].xml": "<Types/>",
    "xl/workbook.xml": `<workbook><workbookPr ${properties}/><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}${link("a", "sharedStrings", "/xl/text.xml")}${link("b", "styles", "styles.xml")}</Relationships>`,
    "xl/text.xml": `<sst>${strings.map((text) => `<si><t>${xmlText(text)}</t></si>`).join("")}</sst>`,
    "xl/styles.xml": STYLES,
    ...Object.fromEntries(parts),
  });
}

export const number = (stored, style = 0) => ({
  attributes: `s="${style}"`,
  content: `<v>${stored}</v>`,
});
