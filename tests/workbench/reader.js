// Uses the page as a reader would, and leaves a log of what it showed.
{
  const section = document.querySelector("#s1");
  const find = (selector) => [...section.querySelectorAll(selector)];
  const names = (selector) => find(`${selector} text`).map((text) => text.textContent).join(" ");
  const isShown = (element) => getComputedStyle(element).display !== "none";
  const log = [];
  for (const label of ["Start", "Next", "All"]) {
    find("button").find((button) => button.textContent === label).click();
    const rows = find("table[data-grows] tbody tr").filter(isShown).length;
    log.push(`${label.toLowerCase()}: ${rows} rows; ${names('figure[data-name="D"] g[data-state]:not(.later)')}`);
  }
  const input = find("input")[0];
  input.value = "aab";
  input.dispatchEvent(new Event("input"));
  log.push(`word: ${names("g.lit")}; ${find("figcaption output").map((output) => output.textContent).join("; ")}`);
  find("table").at(-1).querySelector('tr[tabindex="0"]').focus();
  for (const _ of [1, 2]) document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowDown" }));
  document.activeElement.click();
  log.push(`obligation: ${document.activeElement.cells[0].textContent}; ${names("g.lit")}`);
  document.body.textContent = log.join("\n") + "\n";
}
