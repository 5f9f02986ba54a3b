// The form: its values as an address and as an API query, its sliders, units and error messages.

import { element } from "./charts.js";

export const form = document.getElementById("inputs");
const fields = [...form.querySelectorAll("[name]")];
const sliders = [...form.querySelectorAll("[data-for]")];
const UPLOAD = "upload:"; // marks an uploaded file among the cities
const beforeSwitch = new Map(); // so that switching units and back loses no digits
let membranes = [];

const units = () => document.body.dataset.units;
const toShown = (field) => (units() === "si" ? Number(field.dataset.toSi ?? 1) : 1);
const isNumber = (text) => /^[-+]?(\d+\.?\d*|\.\d+)$/.test(text.trim());
const rounded = (value) => String(Number(value.toPrecision(5)));
const titled = (name) => name.replaceAll("-", " ").replace(/\b\w/g, (letter) => letter.toUpperCase());

export function offerChoices(choices) {
  membranes = choices.membranes;
  form.city.append(...choices.cities.map((name) => new Option(titled(name), name, false, name === "phoenix")));
  form.membrane.append(...membranes.map((m) => new Option(`${m.code}: ${m.reflectance} new${m.note && ", " + m.note}`, m.code)));
}

export function offerUpload(token, name) {
  const value = UPLOAD + token;
  [...form.city.options].find((option) => option.value === value)?.remove();
  form.city.prepend(new Option(`File: ${name}`, value));
  form.city.value = value;
}

function entries(withUnits) {
  return fields.filter((field) => field.value.trim()).map((field) => {
    const value = field.value.trim();
    if (value.startsWith(UPLOAD)) return ["upload", value.slice(UPLOAD.length)];
    const bare = /[\d.]$/.test(value) && !/[a-z]/i.test(value);
    return [field.name, withUnits && bare ? value + (field.dataset[units()] ?? "") : value];
  });
}

export const apiQuery = () => new URLSearchParams(entries(true));

// A field that was cleared stays cleared when the address is opened again.
export function addressQuery() {
  const cleared = fields.filter((field) => field.defaultValue && !field.value.trim());
  return new URLSearchParams([...entries(false), ...cleared.map((field) => [field.name, ""])]);
}

export function restore(query) {
  if (query.get("units") === "si") switchUnits("si");
  if (query.has("membrane")) takeMembrane(query.get("membrane"));
  for (const field of fields.filter((field) => query.has(field.name))) {
    field.value = query.get(field.name);
    // An unknown choice is kept, so that the server refuses it and no other city answers in its place.
    if (field.selectedIndex === -1) field.append(new Option(query.get(field.name), query.get(field.name), false, true));
  }
  if (query.has("upload")) offerUpload(query.get("upload"), "uploaded earlier");
  moveSliders();
}

function switchUnits(system) {
  if (system === units()) return;
  for (const field of fields.filter((field) => field.dataset.toSi && isNumber(field.value))) {
    const [from, to] = beforeSwitch.get(field) ?? [], old = field.value;
    field.value = old === to ? from : rounded(old * field.dataset.toSi ** (system === "si" ? 1 : -1));
    beforeSwitch.set(field, [old, field.value]);
  }
  document.body.dataset.units = system;
}

function takeMembrane(code) {
  const membrane = membranes.find((candidate) => candidate.code === code);
  if (!membrane) return;
  form.reflectance.value = membrane.reflectance;
  form.emittance.value = membrane.emittance;
  form.aged_reflectance.value = "";
}

function moveSliders() {
  for (const slider of sliders) {
    const field = form[slider.dataset.for];
    if (isNumber(field.value)) slider.value = field.value / toShown(field);
    slider.ariaValueText = field.value;
  }
}

export function follow(changed) {
  const field = changed.dataset.for ? form[changed.dataset.for] : changed;
  if (field !== changed) field.value = rounded(changed.value * toShown(field));
  if (field === form.units) switchUnits(field.value);
  if (field === form.membrane) takeMembrane(field.value);
  if (field === form.reflectance || field === form.emittance) form.membrane.value = "";
  moveSliders();
}

// Returns whether the form has that field.
export function showError(name, message) {
  const field = name && form.querySelector(`#${CSS.escape(name)}`);
  if (!field) return false;
  field.closest(".field").querySelector(".error").textContent = message;
  field.ariaInvalid = String(Boolean(message));
  return true;
}

export function clearErrors() {
  for (const field of fields) showError(field.id, "");
}

for (const box of form.querySelectorAll(".field")) {
  const field = box.querySelector("[id]"), hint = box.querySelector("small");
  hint.id = `${field.id}-hint`;
  box.append(Object.assign(element("p"), { id: `${field.id}-error`, className: "error", role: "alert" }));
  field.setAttribute("aria-describedby", `${field.id}-error ${hint.id}`);
}
