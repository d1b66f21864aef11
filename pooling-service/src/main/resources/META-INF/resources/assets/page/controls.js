// The page's few kinds of control, and how problems are shown beside them.
let serial = 0;

/** A labelled control. `keys` are the plan keys whose problems it shows. */
export function field(label, control, keys = [], hint = "") {
  control.id = `field-${++serial}`;
  const notes = el("div", {id: `${control.id}-notes`}, hint && el("p", {className: "hint"}, hint));
  control.setAttribute("aria-describedby", notes.id);
  return el("div", {className: "field", planKeys: keys, control, notes}, el("label", {htmlFor: control.id}, label), control, notes);
}

/** Choices are values, or pairs of a value and its text. */
export function fill(select, choices, chosen) {
  select.replaceChildren(...choices.map(choice => (Array.isArray(choice) ? new Option(choice[1], choice[0]) : new Option(choice, choice))));
  select.selectedIndex = Math.max(0, [...select.options].findIndex(option => option.value === chosen));
  return select;
}

export const select = (choices, chosen) => fill(el("select"), choices, chosen);
export const input = (value = "") => el("input", {value});
export const given = control => control.value.trim() || undefined;
export const group = (legend, ...fields) => el("fieldset", {}, el("legend", {}, legend), el("div", {className: "fields"}, ...fields));
export const alertBox = () => el("div", {className: "problems", role: "alert", tabIndex: -1});
export const list = (className, items) => items.length > 0 && el("ul", {className}, ...items.map(item => el("li", {}, item)));

/** Choices are pairs of a value and its text, and the first `ticked` of them start ticked. */
export function checkboxes(legend, choices, ticked, keys) {
  const boxes = choices.map((_, k) => el("input", {type: "checkbox", checked: k < ticked}));
  const notes = el("div");
  const element = el("fieldset", {className: "field ticks", planKeys: keys, control: boxes[0], notes},
    el("legend", {}, legend), ...choices.map(([, text], k) => el("label", {}, boxes[k], text)), notes);
  return {element, chosen: () => choices.filter((_, k) => boxes[k].checked).map(([value]) => value)};
}

/** Each of `conditional` is a field and its test, which is applied whenever anything in the groups changes. */
export function showWhen(groups, conditional) {
  const refresh = () => conditional.forEach(([one, applies]) => (one.hidden = !applies()));
  groups.forEach(one => one.addEventListener("change", refresh));
  refresh();
}

export function clearProblems(scope, box) {
  box.replaceChildren();
  scope.querySelectorAll(".problem").forEach(problem => problem.remove());
  scope.querySelectorAll("[aria-invalid]").forEach(control => control.removeAttribute("aria-invalid"));
}

/** Each problem goes beside the field of its plan key, or else into the box. */
export function showProblems(scope, box, error) {
  const fields = [...scope.querySelectorAll(".field")].filter(one => !one.closest("[hidden]"));
  let first;
  for (const {field: key, message} of error.problems?.length ? error.problems : [{field: "", message: error.message}]) {
    const owner = fields.find(one => one.planKeys.some(own => key === own || key.startsWith(`${own}.`) || key.startsWith(`${own}[`)));
    if (owner) {
      owner.notes.append(el("p", {className: "problem"}, message));
      owner.control.setAttribute("aria-invalid", "true");
      first ??= owner.control;
    } else {
      box.append(el("p", {}, message));
    }
  }
  (first ?? box).focus();
}

/** Runs one action at a time, and shows what goes wrong. The button keeps the keyboard's focus meanwhile. */
export async function attempt(scope, box, button, action) {
  if (button?.ariaDisabled === "true") return;
  button?.setAttribute("aria-disabled", "true");
  clearProblems(scope, box);
  try {
    await action();
  } catch (error) {
    showProblems(scope, box, error);
  } finally {
    button?.removeAttribute("aria-disabled");
  }
}

export function action(label, box, work, style = "") {
  const button = el("button", {type: "button", className: `action ${style}`}, label);
  button.onclick = () => attempt(box, box, button, work);
  return button;
}

/** A form whose submit button runs `work`. */
export function form(label, work, ...content) {
  const box = alertBox();
  const submit = el("button", {className: "action primary"}, label);
  const element = el("form", {noValidate: true, box}, ...content, box, el("div", {className: "actions"}, submit));
  element.onsubmit = event => {
    event.preventDefault();
    attempt(element, box, submit, work);
  };
  return element;
}

/** Resolves to whether the user agreed. */
export function ask(title, label, ...content) {
  const decline = el("button", {type: "button", className: "action"}, "Go back");
  const dialog = el("dialog", {ariaLabel: title}, el("form", {method: "dialog"}, el("h2", {}, title), ...content,
    el("div", {className: "actions"}, decline, el("button", {className: "action primary", value: "yes"}, label))));
  decline.onclick = () => dialog.close();
  document.body.append(dialog);
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener("close", () => {
    dialog.remove();
    resolve(dialog.returnValue === "yes");
  }));
}
