// The dialog in which a formula, or one of its coefficients, is cited or copied.

import { FORMATS, partLabel, textOf } from "./formats.js";

const lastFormat = { cite: "text", copy: "latex" };

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function labelled(text, control) {
  control.id = `citation-${text.toLowerCase()}`;
  return element("div", {}, element("label", { htmlFor: control.id }, text), control);
}

export async function openDialog(formula, opener) {
  if (document.querySelector(".citation-dialog")) return;
  const heading = element("h2", { id: "citation-heading" }, `${opener.textContent} ${formula}`);
  const close = element("button", { type: "button", className: "md-button" }, "Close");
  const status = element("span", { role: "status" }, "Loading…");
  const actions = element("div", { className: "citation-actions" }, close, status);
  const dialog = element("dialog", { className: "citation-dialog md-typeset" }, heading, actions);
  dialog.setAttribute("aria-labelledby", heading.id);
  close.addEventListener("click", () => dialog.close());
  // The theme has shortcuts on single letters, which would leave the page or open the search.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  dialog.addEventListener("close", () => {
    dialog.remove();
    opener.focus();
  });
  document.body.append(dialog);
  dialog.showModal();

  let data;
  try {
    const response = await fetch(`cite/${formula}.json`);
    if (!response.ok) throw new Error(`status ${response.status}`);
    data = await response.json();
  } catch (error) {
    status.textContent = `The formula could not be loaded (${error.message}). Close this and try again.`;
    return;
  }
  heading.after(element("p", { className: "citation-title" }, data.title));
  fill(data, opener.value, actions, status);
}

function fill(data, action, actions, status) {
  const part = partChooser(data, action);
  const formats = Object.entries(FORMATS[action]).map(([name, { label }]) => new Option(label, name));
  const format = element("select", {}, ...formats);
  format.value = lastFormat[action];
  const output = element("textarea", {
    readOnly: true,
    rows: 11,
    spellcheck: false,
    ariaLabel: "Text to copy",
  });
  const hint = element("p", { className: "citation-hint" });
  const copy = element(
    "button",
    { type: "button", className: "md-button md-button--primary" },
    "Copy to clipboard",
  );

  function show() {
    lastFormat[action] = format.value;
    output.value = textOf(data, data.parts[part.value], format.value);
    output.wrap = action === "cite" ? "soft" : "off";
    hint.textContent = FORMATS[action][format.value].hint ?? "";
    status.textContent = "";
  }

  copy.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(output.value);
      status.textContent = "Copied.";
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      output.focus();
      output.select();
      status.textContent = "The text is selected; copy it with the keyboard or the menu.";
    }
  });
  const choices = element(
    "div",
    { className: "citation-choices" },
    labelled("Part", part),
    labelled("Format", format),
  );
  choices.addEventListener("change", show);
  actions.before(choices, output, hint);
  actions.prepend(copy);
  show();
  part.focus();
}

function partChooser(data, action) {
  const grouped = data.parts.some((part) => part.byGroup);
  const select = element("select");
  const groups = ["With one EF", "With an EF for each bar group"].map((label) =>
    element("optgroup", { label }),
  );
  data.parts.forEach((part, place) => {
    // Both forms of a formula have one id, so there is one citation.
    if (action === "cite" && part.byGroup && !part.coefficient) return;
    const option = new Option(partLabel(part) + (part.byGroup ? ", per bar group" : ""), place);
    (grouped ? groups[Number(part.byGroup)] : select).append(option);
  });
  select.append(...groups.filter((group) => group.children.length));
  // A reader who came by a coefficient's link most likely wants that one.
  const linked = data.parts.findIndex((part) => location.hash && part.link.endsWith(location.hash));
  select.value = Math.max(linked, 0);
  return select;
}
