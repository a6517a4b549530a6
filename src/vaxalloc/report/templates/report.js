const byId = (id) => document.getElementById(id);
const readings = [...byId("reading").options].map((option) => option.value);
const claims = [...document.querySelectorAll("#claims-table > tbody > tr")];

function filterClaims() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  const [paper, kind, verdict, reading] = ["paper", "kind", "verdict", "reading"].map((id) => byId(id).value);
  for (const row of claims) {
    const differs = new Set(readings.map((name) => row.dataset[name])).size > 1;
    const text = row.textContent.toLowerCase();
    row.hidden = !(
      (!paper || row.dataset.paper === paper) &&
      (!kind || row.dataset.kind === kind) &&
      (!verdict || (verdict === "differs" ? differs : row.dataset[reading] === verdict)) &&
      words.every((word) => text.includes(word))
    );
  }
  byId("shown").textContent = `${claims.filter((row) => !row.hidden).length} of ${claims.length} claims`;
}

function setFilters({ paper = "", kind = "", verdict = "" } = {}) {
  byId("filters").reset();
  byId("paper").value = paper;
  byId("kind").value = kind;
  byId("verdict").value = verdict;
  filterClaims();
}

function showCountry() {
  const option = byId("country")?.selectedOptions[0];
  if (!option) return;
  byId("country-page").src = option.dataset.src;
  byId("country-page").alt = `Outcomes and best plans for ${option.text}`;
  byId("country-csv").href = option.dataset.csv;
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (!link) return;
  const target = byId(link.hash.slice(1));
  if (link.dataset.verdict) setFilters(link.dataset);
  if (target.closest("[hidden]")) setFilters();
  if (target.tagName === "DETAILS") target.open = true;
});
byId("filters").addEventListener("input", filterClaims);
byId("filters").addEventListener("submit", (event) => event.preventDefault());
byId("country")?.addEventListener("change", showCountry);
// A browser may restore the controls when it goes back to this page.
window.addEventListener("pageshow", () => {
  filterClaims();
  showCountry();
});
