// Asks the API whenever the form changes, and shows the newest answer.

import { drawChart, element } from "./charts.js";
import * as inputs from "./form.js";

const PAUSE_MS = 120; // between requests while a slider moves
const byId = (id) => document.getElementById(id);
const sentence = (text) => text.replace(/^\w/, (letter) => letter.toUpperCase());
let asked = 0, shown = 0, uploads = 0, timer = null, uploadBytes = Infinity;

async function call(address, options) {
  try {
    return await (await fetch(address, options)).json();
  } catch {
    return { error: "The calculator did not answer. Check that star serve is still running." };
  }
}

async function ask() {
  timer = null;
  const number = ++asked, query = inputs.apiQuery();
  history.replaceState(null, "", `?${inputs.addressQuery()}`);
  const reply = await call(`api/compare?${query}`);
  if (number < shown) return; // a newer answer came first
  shown = number;
  inputs.clearErrors();
  if (reply.error) refuse(reply);
  else show(reply.page, query);
  byId("results").classList.toggle("stale", Boolean(reply.error));
  byId("results").ariaBusy = String(number < asked || timer !== null);
}

function askSoon() {
  byId("results").ariaBusy = "true";
  timer ??= setTimeout(ask, PAUSE_MS);
}

function refuse({ error, field }) {
  const placed = inputs.showError(field, sentence(error));
  byId("problem").textContent = byId("headline").textContent = placed ? "Correct the marked field to get an answer." : sentence(error);
  for (const kind of ["report", "hourly"]) byId(kind).removeAttribute("href");
}

function show(page, query) {
  byId("problem").textContent = "";
  byId("title").textContent = page.title;
  byId("headline").textContent = page.answer[0];
  byId("answer").replaceChildren(...page.answer.map((text) => element("p", text)));
  byId("charts").replaceChildren(...page.charts.map(drawChart));
  byId("tables").replaceChildren(...page.tables.map(drawTable));
  byId("facts").replaceChildren(...page.facts.flatMap(([name, text]) => [element("dt", name), element("dd", text)]));
  for (const kind of ["report", "hourly"]) byId(kind).href = `api/${kind}?${query}`;
}

function drawTable({ title, header, rows }) {
  const head = element("tr", ...[title, ...header].map((text) => element("th", text)));
  const body = rows.map(([name, ...cells]) => element("tr", element("th", name), ...cells.map((text) => element("td", text))));
  return element("table", element("thead", head), element("tbody", ...body));
}

async function upload() {
  const [file] = byId("upload").files, number = ++uploads;
  if (!file) return;
  const site = [...document.querySelectorAll("[data-upload]")].map((field) => [field.id, field.value]);
  const reply = file.size > uploadBytes
    ? { error: `The file is larger than the limit of ${uploadBytes / 2 ** 20} MB.` }
    : await call(`api/weather?${new URLSearchParams([["filename", file.name], ...site])}`, { method: "POST", body: file });
  if (number < uploads) return;
  inputs.showError("upload", reply.error ?? "");
  if (reply.error) return;
  inputs.offerUpload(reply.upload, reply.weather.name);
  askSoon();
}

const choices = await call("api/choices");
if (choices.error) {
  refuse(choices);
} else {
  uploadBytes = choices.upload_bytes;
  inputs.offerChoices(choices);
  inputs.restore(new URLSearchParams(location.search));
  ask();
}

inputs.form.addEventListener("submit", (event) => event.preventDefault());
inputs.form.addEventListener("input", ({ target }) => {
  if (!target.name && !target.dataset.for) return;
  if (target.name === "city") {
    uploads++; // a file still on its way must not undo this choice
    inputs.showError("upload", "");
  }
  inputs.follow(target);
  askSoon();
});
inputs.form.addEventListener("change", ({ target }) => {
  if (target.type === "file" || "upload" in target.dataset) upload();
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  byId("upload").files = event.dataTransfer.files;
  upload();
});
