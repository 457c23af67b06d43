// @ts-check
// The Monaco editor. Its suggestions and its underlines come from the server.
import { act, beacon, part, post, watchers } from "./desk.js";

/**
 * @typedef {{ label: string, insert: string, kind: string, help?: string }} Suggestion
 * @typedef {{ typed: number, isClosed: boolean, items: Suggestion[] }} Suggestions
 */

const scope = /** @type {{ require: (names: unknown[], loaded: (api: typeof import("monaco-editor")) => void) => void }} */ (
  /** @type {unknown} */ (globalThis)
);
Object.assign(globalThis, { MonacoEnvironment: { getWorker: () => new Worker("vs/editor.worker.js") } });
/** @type {typeof import("monaco-editor")} */
const monaco = await new Promise((loaded) => scope.require([part("editor").dataset.module], loaded));

monaco.languages.register({ id: "case" });
monaco.languages.setLanguageConfiguration("case", {
  comments: { lineComment: "#" },
  colorizedBracketPairs: [],
  autoClosingPairs: [..."([{"].map((open, k) => ({ open, close: ")]}"[k] })),
  onEnterRules: [{ beforeText: /:\s*$|^\s*- \w+:/, action: { indentAction: monaco.languages.IndentAction.Indent } }],
});
monaco.languages.setMonarchTokensProvider("case", {
  digits: /-?\d*\.?\d+(?:[eE][-+]?\d+)?/,
  measure: /(?:1\/|[A-Za-z°µ%]|\([^()]*\))(?:[\w°µ²³/*^.-]|\([^()]*\))*/,
  tokenizer: {
    root: [
      [/^#.*/, "comment"],
      [/\s#.*/, "comment"],
      [/( in )(\S+)(?=\s*(?:$|#))/, ["", "unit"]],
      [/(title|equation)(:[^,#}]*)/, ["key", ""]],
      [/-?[A-Za-z][\w .%-]*(?=:(\s|$))/, "key"],
      [/(@digits)( @measure)(?=\s*(?:$|[,)}\]#]))/, ["number", "unit"]],
      [/@digits/, "number"],
      [/[A-Za-z_]\w*(?=\()/, "call"],
      [/[A-Za-z_]\w*/, ""],
    ],
  },
});

const dark = matchMedia("(prefers-color-scheme: dark)");
function paint() {
  const colour = (/** @type {string} */ name) => getComputedStyle(document.body).getPropertyValue(`--${name}`);
  monaco.editor.defineTheme("retort", {
    base: dark.matches ? "vs-dark" : "vs",
    inherit: true,
    rules: ["key", "number", "unit", "call", "comment"].map((token) => ({ token, foreground: colour(token) })),
    colors: {
      "editor.background": colour("paper"),
      "editor.foreground": colour("ink"),
      "editorLineNumber.foreground": colour("comment"),
    },
  });
  monaco.editor.setTheme("retort");
}
dark.addEventListener("change", paint);
paint();

const model = monaco.editor.createModel("", "case");
model.updateOptions({ tabSize: 2, insertSpaces: true });
const editor = monaco.editor.create(part("editor"), {
  model,
  ariaLabel: "The case. Escape leaves the editor.",
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontFamily: getComputedStyle(document.body).getPropertyValue("--mono"),
  fontSize: 13.5,
  lineHeight: 21,
  lineNumbersMinChars: 3,
  // On Linux the last number is otherwise dimmed, with too little contrast.
  renderFinalNewline: "on",
  folding: false,
  padding: { top: 10, bottom: 10 },
  minimap: { enabled: false },
  stickyScroll: { enabled: false },
  scrollbar: { alwaysConsumeMouseWheel: false, verticalScrollbarSize: 10 },
  scrollBeyondLastLine: false,
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  occurrencesHighlight: "off",
  renderLineHighlightOnlyWhenFocus: true,
  unicodeHighlight: { ambiguousCharacters: false },
  wordBasedSuggestions: "off",
  wordWrap: "on",
  wordWrapBreakAfterCharacters: " ",
  wordWrapBreakBeforeCharacters: "",
  wrappingIndent: "indent",
  links: false,
  dropIntoEditor: { enabled: false },
});
editor.addCommand(monaco.KeyCode.Escape, () => part("keys").focus(), "!suggestWidgetVisible && !findWidgetVisible");

const { Property, EnumMember, Constant, Variable, Function: Call, Unit, File } = monaco.languages.CompletionItemKind;
/** @type {Record<string, import("monaco-editor").languages.CompletionItemKind>} */
const icons = { key: Property, word: EnumMember, species: Constant, function: Call, unit: Unit, file: File };
monaco.languages.registerCompletionItemProvider("case", {
  triggerCharacters: [" "],
  async provideCompletionItems(_, position, { triggerCharacter }) {
    const [text, offset] = [model.getValue(), model.getOffsetAt(position)];
    /** @type {Suggestions | null} */
    const reply = await post("complete", { before: text.slice(0, offset), after: text.slice(offset) }).catch(() => null);
    // A blank calls up only a short list: the words of a key, or the units of a number.
    const isWanted = !triggerCharacter || reply?.items.every(({ kind }) => kind === "word" || kind === "unit");
    if (!reply || !isWanted) return { suggestions: [] };
    editor.updateOptions({ acceptSuggestionOnEnter: reply.isClosed && reply.typed > 0 ? "smart" : "off" });
    const range = monaco.Range.fromPositions(position.delta(0, -reply.typed), position);
    const suggestions = reply.items.map(({ label, insert, kind, help }, k) => ({
      label,
      range,
      insertText: insert,
      detail: help,
      kind: icons[kind] ?? Variable,
      sortText: `${1000 + k}`,
    }));
    return { suggestions, incomplete: true };
  },
});

let name = "";
let timer = 0;
let isOwnChange = false;
const edited = () => ({ name, text: model.getValue(monaco.editor.EndOfLinePreference.LF) });

/** Sends what has been typed, without waiting for a pause. */
export function flush() {
  clearTimeout(timer);
  if (timer) act("edit", edited());
  timer = 0;
}

/** @param {number} offset */
export function jumpTo(offset) {
  editor.setPosition(model.getPositionAt(offset));
  editor.revealPositionInCenterIfOutsideViewport(model.getPositionAt(offset));
  editor.focus();
}

model.onDidChangeContent(() => {
  clearTimeout(timer);
  timer = isOwnChange ? 0 : setTimeout(flush, 200);
});
editor.onDidBlurEditorText(flush);
addEventListener("pagehide", () => {
  const { screen, busy } = document.body.dataset;
  if (screen === "case" && (timer || busy === "true")) beacon("edit", edited());
  beacon("cancel", {});
});

watchers.push(({ name: opened, screen, text, markers }) => {
  name = opened ?? name;
  isOwnChange = true;
  if (text !== undefined && screen) {
    model.setValue(text);
    model.setEOL(monaco.editor.EndOfLineSequence.LF);
    editor.setScrollTop(0);
  } else if (text !== undefined) {
    model.pushStackElement();
    model.pushEditOperations(null, [{ range: model.getFullModelRange(), text }], () => null);
    model.pushStackElement();
  }
  isOwnChange = false;
  if (!markers || timer) return;
  const placed = markers.map(({ start, end, isError, message }) => ({
    ...monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end)),
    message,
    severity: isError ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
  }));
  monaco.editor.setModelMarkers(model, "retort", placed);
});
