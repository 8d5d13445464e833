"use strict";
const sections = Array.from(document.querySelectorAll("section"));
const control = (id) => document.getElementById(id);
const number = (section) => section.id.replace("step-", "");
let current = 0;

function show(index) {
  current = Math.max(0, Math.min(sections.length - 1, index));
  sections.forEach((section, at) => section.classList.toggle("current", at === current));
  control("slider").value = current;
  control("place").value = `${number(sections[current])} / ${number(sections.at(-1))}`;
  for (const id of ["first", "back"]) control(id).ariaDisabled = current === 0;
  for (const id of ["next", "last"]) control(id).ariaDisabled = current === sections.length - 1;
}

function go(index) {
  show(index);
  try {
    history.replaceState(null, "", `#${sections[current].id}`);
  } catch {
    // A sandboxed frame has no history; stepping works without it.
  }
}

function follow() {
  const wanted = location.hash.replace(/\D/g, "");
  show(Math.max(0, sections.findIndex((section) => number(section) === wanted)));
}

const moves = { first: () => 0, back: () => current - 1, next: () => current + 1, last: () => Infinity };
const keys = { Home: "first", ArrowLeft: "back", PageUp: "back", ArrowRight: "next", PageDown: "next", " ": "next", End: "last" };

for (const [id, move] of Object.entries(moves)) control(id).addEventListener("click", () => go(move()));
control("slider").max = sections.length - 1;
control("slider").addEventListener("input", (event) => go(Number(event.target.value)));
addEventListener("keydown", (event) => {
  const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
  if (event.key in keys && !pressesButton && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    go(moves[keys[event.key]]());
  }
});
addEventListener("hashchange", follow);
document.body.classList.add("stepping");
document.querySelector("nav").hidden = false;
follow();
