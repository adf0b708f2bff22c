// A link to something folded opens it.

export function revealTarget() {
  let target;
  try {
    target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  } catch {
    return; // not a valid escape, and so no id of ours
  }
  if (!target) return;
  for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
  // An equal formula has its id in the control of the one that is printed.
  (target.matches(".status") ? (target.closest(".formula") ?? target) : target).scrollIntoView();
}

addEventListener("hashchange", revealTarget);
