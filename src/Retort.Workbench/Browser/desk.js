// @ts-check
// Sends actions to the page's desk on the server, which holds all state, and shows what comes back.

/**
 * @typedef {{ start: number, end: number, isError: boolean, code: string, message: string }} Marker
 * @typedef {{ parts: Record<string, string>, serial: number, solves: boolean,
 *   screen?: string, name?: string, text?: string, markers?: Marker[], refusal?: string }} Update
 * @typedef {Record<string, unknown>} Fields
 * @typedef {{ action: string, fields: Fields }} Action
 */

const page = crypto.randomUUID();
const patience = 300;
const stopped = "Retort has stopped, so what you type now is not kept. Run 'retort serve' again to go on from where it was.";

/** @type {Map<string, number>} */
const serials = new Map();
/** @type {Action[]} */
const waiting = [];
let isSending = false;
/** @type {Promise<void> | null} */
let solving = null;

// A button that is drawn again between its press and its release would lose the click.
let click = Promise.resolve();
addEventListener("pointerdown", ({ target }) => {
  if (!(target instanceof Element && target.closest("button, a"))) return;
  click = new Promise((resume) => {
    addEventListener("pointerup", () => setTimeout(resume), { once: true });
    setTimeout(resume, 1000);
  });
});

/** @type {((update: Update) => void)[]} */
export const watchers = [];

/** @param {string} id */
export const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {number} milliseconds */
const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

/** @param {string} action @param {Fields} fields */
export async function post(action, fields = {}) {
  const body = fields.file instanceof Blob ? fields.file : JSON.stringify(fields);
  const response = await fetch(`do/${page}/${action}`, { method: "POST", body }).catch(() => null);
  if (!response?.ok) throw new Error(response === null || response.status === 403 ? stopped : await response.text());
  return response.json();
}

/** For the last words of a page that is closing. @param {string} action @param {Fields} fields */
export const beacon = (action, fields) => navigator.sendBeacon(`do/${page}/${action}`, JSON.stringify(fields));

/** Whether an action makes a waiting one pointless. @param {Action} next @param {Action | undefined} last */
const replaces = (next, last) =>
  (["edit", "point"].includes(next.action) && last?.action === next.action) ||
  (next.action === "slide" && ["slide", "release"].includes(last?.action ?? "") && last?.fields.knob === next.fields.knob);

/** Actions go one at a time, in order. @param {string} action @param {Fields} fields */
export async function act(action, fields = {}) {
  if (action !== "point" && action !== "look") document.querySelector(".complaint")?.remove();
  while (replaces({ action, fields }, waiting.at(-1))) waiting.pop();
  waiting.push({ action, fields });
  if (isSending) return;
  isSending = true;
  showBusy();
  for (let next = waiting.shift(); next; next = waiting.shift()) {
    await post(next.action, next.fields).then(show).catch(complain);
    // The next position would cancel this one's solve, and a steady drag would then never show a result.
    if (next.action === "slide") await Promise.race([solving, pause(patience)]);
  }
  isSending = false;
  showBusy();
}

function showBusy() {
  document.body.dataset.busy = `${isSending || solving !== null}`;
  if (solving === null) part("busy").hidden = true;
}

/** @param {Error} failure */
export function complain(failure) {
  const near = document.querySelector("dialog[open] .refusal") ?? document.querySelector("form:focus-within .refusal");
  const words = Object.assign(document.createElement("p"), { className: "complaint", textContent: failure.message });
  (near ?? part("notice")).replaceChildren(words);
}

/** @param {Update} update */
async function show(update) {
  if (update.refusal) throw new Error(update.refusal);
  await click;
  const focused = document.activeElement;
  if (update.screen) document.body.dataset.screen = update.screen;
  if (update.screen) abandon();
  if (update.name !== undefined) {
    document.title = update.name ? `${update.name} – Retort` : "Retort";
    history.replaceState(null, "", `#/${encodeURIComponent(update.name)}`);
  }
  for (const [id, markup] of Object.entries(update.parts)) {
    if (!part(id) || update.serial < (serials.get(id) ?? 0)) continue;
    serials.set(id, update.serial);
    part(id).innerHTML = markup;
  }
  const dialog = /** @type {HTMLDialogElement} */ (part("dialog"));
  if (update.parts.dialog !== undefined) dialog.close();
  if (update.parts.dialog) dialog.showModal();
  else if (focused?.id && !focused.isConnected) part(focused.id)?.focus({ preventScroll: true });
  if (update.screen && !document.activeElement?.closest("#inputs")) part(update.screen === "start" ? "start" : "inputs").focus();
  for (const watcher of watchers) watcher(update);
  if (update.solves) solve();
}

async function solve() {
  const own = post("solve").then(show).catch(complain);
  solving = own;
  const done = own.then(() => true);
  while (!(await Promise.race([done, pause(patience)])) && own === solving) {
    await post("progress").then(show, () => {});
    if (own === solving) part("busy").hidden = false;
  }
  if (own === solving) abandon();
}

/** Stops waiting for a solve, which may take a moment to notice that it is cancelled. */
export function abandon() {
  solving = null;
  showBusy();
}
