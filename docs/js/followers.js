// Folds that follow the calculator's values. Each is fetched when it is first opened.

const FOLLOWERS = {
  "equivalent-beam": () => import("./working/beam.js"),
  "maxwell-mohr": () => import("./working/table.js"),
};

export function wakeFollowers() {
  for (const root of document.querySelectorAll("[data-follower]")) {
    const fold = root.closest("details");
    const start = async () => {
      if (!fold.open) return;
      fold.removeEventListener("toggle", start);
      try {
        await (await FOLLOWERS[root.dataset.follower]()).start(root);
      } catch (error) {
        root.append("This could not be loaded. Reload the page to try again.");
        throw error;
      }
    };
    fold.addEventListener("toggle", start);
    start();
  }
}
