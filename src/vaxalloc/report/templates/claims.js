const byId = (id) => document.getElementById(id);
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const claims = [...document.querySelectorAll("#claims-table > tbody > tr")];

function filterClaims() {
  const words = plain(byId("search").value).split(/\s+/);
  const [paper, kind, verdict] = ["paper", "kind", "verdict"].map((id) => byId(id).value);
  for (const row of claims) {
    const text = plain(row.textContent);
    row.hidden = !(
      (!paper || row.dataset.paper === paper) &&
      (!kind || row.dataset.kind === kind) &&
      (!verdict || (verdict === "differs" ? "differs" in row.dataset : row.dataset.outcome === verdict)) &&
      words.every((word) => text.includes(word))
    );
  }
  byId("shown").textContent = `${claims.filter((row) => !row.hidden).length} of ${claims.length} claims`;
}

function reveal() {
  const target = byId(decodeURIComponent(location.hash.slice(1)));
  if (!target) return;
  if (target.closest("[hidden]")) {
    byId("filters").reset();
    filterClaims();
  }
  (target.closest("details") ?? target.closest("tr")?.querySelector("details"))?.setAttribute("open", "");
  (target.closest("tr") ?? target).scrollIntoView();
}

// A link may give a verdict as claims.csv does.
for (const [name, value] of new URLSearchParams(location.search)) {
  if (["paper", "kind", "verdict"].includes(name)) byId(name).value = value === "near" ? "approximately reproduced" : value;
}
byId("filters").addEventListener("input", filterClaims);
byId("filters").addEventListener("submit", (event) => event.preventDefault());
window.addEventListener("hashchange", reveal);
// A browser may restore the controls when it goes back to this page.
window.addEventListener("pageshow", filterClaims);
filterClaims();
reveal();
