// A boring's calculation, opened from a table row or from the map.
import { latestOnly, parse, refusal } from "./requests.js";
import { selectBoring } from "./selection.js";

const drawer = document.getElementById("drawer");
const content = drawer.querySelector(".content");
const fetchLatest = latestOnly();
let opener;

async function open(location, analyte) {
  const switching = drawer.contains(document.activeElement) && document.activeElement.id;
  if (drawer.hidden) {
    const waiting = { className: "loading", textContent: "Calculating…" };
    content.replaceChildren(Object.assign(document.createElement("p"), waiting));
    opener = document.activeElement;
    drawer.hidden = false;
    drawer.focus();
  }
  try {
    const query = new URLSearchParams({ location, analyte: analyte ?? "" });
    const html = await fetchLatest(`${drawer.dataset.sheets}?${query}`);
    if (html === null) return;
    content.replaceChildren(...parse(html).body.children);
  } catch (error) {
    content.replaceChildren(refusal(error));
  }
  drawer.scrollTop = 0;
  (document.getElementById(switching) ?? drawer).focus();
}

function close() {
  drawer.hidden = true;
  opener?.focus({ preventScroll: true });
}

document.addEventListener("click", ({ target }) => {
  const button =
    target.closest("[data-location]") ?? target.closest("tr")?.querySelector("[data-location]");
  if (!button) return;
  button.focus();
  open(button.dataset.location, button.dataset.analyte);
  opener = button;
  selectBoring(button.dataset.location, button);
});
addEventListener("message", ({ source, data }) => {
  const fromMap = source === document.getElementById("map")?.contentWindow;
  if (!fromMap || data?.type !== "geosoil:select") return;
  open(data.location, data.analyte);
  selectBoring(data.location);
});
drawer.addEventListener("change", ({ target }) => open(target.dataset.boring, target.value));
drawer.querySelector(".close").addEventListener("click", close);
document.addEventListener("keydown", ({ key }) => key === "Escape" && !drawer.hidden && close());
