// Wakes the "Cite" and "Copy" buttons. The dialog and its data load on the first click.

for (const tools of document.querySelectorAll("[data-cite]")) {
  for (const button of tools.querySelectorAll("button")) {
    button.hidden = false;
    button.addEventListener("click", async () => {
      const { openDialog } = await import("./dialog.js");
      await openDialog(tools.dataset.cite, button);
    });
  }
}
