import { acceptCompletion, autocompletion, completeFromList } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import {
  bracketMatching,
  defaultHighlightStyle,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import { cypher } from "@codemirror/legacy-modes/mode/cypher";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { MODEL_NAMES } from "../src/query/graph/model.ts";
import { find } from "./dom.ts";

/** Tab takes a completion if one is on offer, and otherwise leaves the editor. */
export function makeEditor(parent: HTMLElement, text: string, run: () => void): EditorView {
  const complete = completeFromList(MODEL_NAMES);
  const runKey = (): boolean => {
    run();
    return true;
  };
  return new EditorView({
    parent,
    doc: text,
    extensions: [
      EditorView.cspNonce.of(find("link[rel=stylesheet]").nonce ?? ""),
      EditorView.contentAttributes.of({ "aria-label": "Cypher" }),
      EditorView.lineWrapping,
      lineNumbers(),
      history(),
      bracketMatching(),
      StreamLanguage.define(cypher),
      syntaxHighlighting(defaultHighlightStyle),
      // Labels and properties follow a colon or a dot.
      autocompletion({
        icons: false,
        override: [(context) => (context.matchBefore(/[:.|]\w*/) ? complete(context) : null)],
      }),
      keymap.of([
        { key: "Mod-Enter", run: runKey },
        { key: "Tab", run: acceptCompletion },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
    ],
  });
}
