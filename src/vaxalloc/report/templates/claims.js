const byId = (id) => document.getElementById(id);
const FILTERS = ["search", "paper", "kind", "verdict"];

// The form in which a query and a claim are compared.
function plain(text) {
  return text
    .normalize("NFD")
    .replace(/\p{M}/gu, "") // Diacritics.
    .toLowerCase()
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/[“”"]/g, "")
    .replace(/’/g, "'")
    .replace(/(?<=\d)[,\u202f](?=\d{3}(?!\d))/g, "") // 25,000
    .replace(/\s+/g, " ")
    .replace(/(?<=[\d%]) - (?=\d)/g, "-")
    .replace(/(?<=[a-z])-(?=[a-z])/g, " ") // herd-immunity
    .replace(/(?<=[a-z][iy])z/g, "s") // optimize, analyze
    .replace(/(?<=[a-z]{3})our/g, "or") // behaviour
    .replace(/(?<=[a-z]{3})ll/g, "l") // modelled
    .trim();
}

// A phrase starts where a word or number does. Its last word may be unfinished, but not its last number.
function phrase(query) {
  const asked = plain(query.replace(/(?<=\d) (?=\d{3}(?!\d))/g, "")); // 25 000
  const escaped = asked.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const start = /^[a-z\d]/.test(asked) ? "(?<![a-z\\d]|\\d\\.)" : "";
  const end = /\d$/.test(asked) ? "(?!\\d)" : "";
  return new RegExp(start + escaped + end);
}

function textOf(row) {
  const nodes = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
  const parts = [];
  while (nodes.nextNode()) {
    // Many claims share a measure, and its definition may name figures that this claim is not about.
    if (!nodes.currentNode.parentElement.closest(".definition")) parts.push(nodes.currentNode.data);
  }
  return plain(parts.join(" "));
}

const claims = [...document.querySelectorAll("#claims-table > tbody > tr")].map((row) => ({ row, text: textOf(row) }));

function filterClaims() {
  const [search, paper, kind, verdict] = FILTERS.map((name) => byId(name).value);
  const asked = phrase(search);
  for (const { row, text } of claims) {
    row.hidden = !(
      (!paper || row.dataset.paper === paper) &&
      (!kind || row.dataset.kind === kind) &&
      (!verdict || row.dataset.outcomes.split(";").includes(verdict)) &&
      asked.test(text)
    );
  }
  byId("shown").textContent = `${claims.filter(({ row }) => !row.hidden).length} of ${claims.length} claims`;
}

// The address holds the filters, so that a reload, the back button and a shared link all keep them.
function writeAddress(hash) {
  const chosen = FILTERS.map((name) => [name, byId(name).value]).filter(([, value]) => value);
  const query = chosen.length ? `?${new URLSearchParams(chosen)}` : "";
  history.replaceState(null, "", location.pathname + query + hash);
}

function followAddress() {
  const chosen = new URLSearchParams(location.search);
  if (chosen.get("verdict") === "near") chosen.set("verdict", "approximately reproduced"); // As claims.csv has it.
  for (const name of FILTERS) byId(name).value = chosen.get(name) ?? "";
  filterClaims();

  const target = byId(decodeURIComponent(location.hash.slice(1)));
  if (!target) return;
  if (target.closest("[hidden]")) {
    byId("filters").reset();
    filterClaims();
    writeAddress(location.hash);
  }
  (target.closest("details") ?? target.closest("tr")?.querySelector("details"))?.setAttribute("open", "");
  (target.closest("tr") ?? target).scrollIntoView();
}

byId("filters").addEventListener("input", () => {
  filterClaims();
  writeAddress("");
});
byId("filters").addEventListener("submit", (event) => event.preventDefault());
window.addEventListener("popstate", followAddress); // After a link within the page, and on going back.
followAddress();
