// Makes a field for each option that Python describes, and reads back those that are filled in.
import { html } from "./dom.js";

export function field({ name, help, choices, flag, required }, value) {
  const input = choices
    ? html("select", { name }, html("option", { value: "" }, "default"), ...choices.map((c) => html("option", {}, c)))
    : html("input", { name, type: flag ? "checkbox" : "text", autocapitalize: "off" });
  if (flag) input.checked = Boolean(value);
  else input.value = value ?? (required ? "3" : "");
  return html("label", {}, html("b", {}, name.replaceAll("_", "-")), input, html("span", { class: "hint" }, help));
}

export function values(container) {
  const inputs = [...container.querySelectorAll(".fields [name]")];
  const pairs = inputs.map((input) => [input.name, input.type === "checkbox" ? input.checked : input.value]);
  return Object.fromEntries(pairs.filter(([, value]) => value));
}
