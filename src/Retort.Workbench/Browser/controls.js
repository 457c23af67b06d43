// @ts-check
// Turns what the user does into actions. The markup names them: data-do on a button, data-submits and data-changes on a form.
import { abandon, act, complain, part } from "./desk.js";
import { flush, jumpTo } from "./editor.js";

/**
 * @template {keyof DocumentEventMap} K
 * @param {K} type @param {string} selector @param {(element: HTMLElement, event: DocumentEventMap[K]) => void} handle
 */
function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const element = event.target instanceof Element ? event.target.closest(selector) : null;
    if (element instanceof HTMLElement) handle(element, event);
  });
}

/** @param {HTMLElement} form */
const fieldsOf = (form) => Object.fromEntries(new FormData(/** @type {HTMLFormElement} */ (form)));

on("click", "[data-do]", ({ dataset }) => {
  flush();
  if (dataset.do === "cancel") abandon();
  if (dataset.do === "tab") part("view").scrollTop = 0;
  act(dataset.do ?? "", { ...dataset });
});
on("click", "[data-offset]", ({ dataset }) => jumpTo(Number(dataset.offset)));
on("click", "[data-closes]", (button) => button.closest("dialog")?.close());
on("submit", "form", (form, event) => {
  event.preventDefault();
  if (form.dataset.submits) act(form.dataset.submits, fieldsOf(form));
});
on("change", "[data-changes] :not([type=range])", (input) => {
  const form = /** @type {HTMLElement} */ (input.closest("form"));
  act(form.dataset.changes ?? "", fieldsOf(form));
});
on("keydown", "body", (_, event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  flush();
  act("save");
});
addEventListener("focus", () => {
  flush();
  act("look");
});

// Sliders
/** @param {HTMLElement} element @param {Event} event */
function slide(element, event) {
  const { form, dataset, valueAsNumber } = /** @type {HTMLInputElement & { form: HTMLFormElement }} */ (element);
  form.number.value = dataset.stops?.split(" ")[valueAsNumber];
  element.ariaValueText = `${form.number.value} ${dataset.unit}`;
  act(event.type === "input" ? "slide" : "release", fieldsOf(form));
}
on("input", "[type=range]", slide);
on("change", "[type=range]", slide);

// Charts
/** @type {PointerEvent | null} */
let pressed = null;

/** A place in the picture's own pixels. @param {HTMLElement} figure @param {MouseEvent} event */
function placeIn(figure, event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
    figure.querySelector("svg")?.getScreenCTM()?.inverse(),
  );
  return { x: `${x}`, y: `${y}` };
}

on("pointerdown", "figure[data-plot]", (_, event) => {
  pressed = event.button === 0 ? event : null;
});
on("pointermove", "figure[data-plot]", (figure, event) => {
  const box = /** @type {HTMLElement} */ (figure.querySelector(".box"));
  box.hidden = !pressed || !event.buttons;
  if (!pressed || box.hidden) return void act("point", { ...figure.dataset, ...placeIn(figure, event) });
  const { left, top } = figure.getBoundingClientRect();
  box.style.cssText = `left: ${Math.min(pressed.x, event.x) - left}px; top: ${Math.min(pressed.y, event.y) - top}px;
    width: ${Math.abs(event.x - pressed.x)}px; height: ${Math.abs(event.y - pressed.y)}px`;
});
on("pointerup", "body", (_, event) => {
  const figure = /** @type {Element | undefined} */ (pressed?.target)?.closest("figure");
  if (pressed && figure && Math.min(Math.abs(event.x - pressed.x), Math.abs(event.y - pressed.y)) > 6) {
    const { x: x0, y: y0 } = placeIn(figure, pressed);
    act("zoom", { ...figure.dataset, x0, y0, ...placeIn(figure, event) });
  }
  pressed = null;
});
on("keydown", "figure[data-plot]", (figure, event) => {
  if (!/^(Arrow|[-+]$)/.test(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  act("key", { ...figure.dataset, key: event.key });
});

// Files
/** @param {FileList | null | undefined} files */
function upload(files) {
  const most = Number(document.body.dataset.largestUpload);
  flush();
  const tooLarge = [...(files ?? [])].find((file) => file.size > most);
  if (tooLarge) return complain(new Error(`${tooLarge.name} is not opened: a file may have at most ${most / 2 ** 20} MiB.`));
  for (const file of files ?? []) act(`upload/${encodeURIComponent(file.name)}`, { file });
}

const chooser = /** @type {HTMLInputElement} */ (part("chooser"));
on("click", "#choose", () => chooser.click());
on("change", "#chooser", () => {
  upload(chooser.files);
  chooser.value = "";
});
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  on(type, "html", (_, event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") upload(event.dataTransfer.files);
  });
}

act("hello", location.hash.startsWith("#/") ? { name: decodeURIComponent(location.hash.slice(2)) } : {});
