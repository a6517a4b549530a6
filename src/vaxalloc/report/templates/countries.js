const box = document.getElementById("country");
const plain = (text) => text.normalize("NFD").replace(/[^a-z]/gi, "").toLowerCase();
const spellings = {{ by_country.spellings | tojson }};
const countries = [...box.list.options].map((option) => ({ name: option.value, code: option.dataset.code }));

function search(event) {
  event.preventDefault();
  const asked = plain(box.value);
  const exact = countries.filter(({ name, code }) => plain(name) === asked || spellings[asked] === code);
  const found = exact.length ? exact : countries.filter(({ name }) => asked && plain(name).includes(asked));
  const names = found.slice(0, 8).map(({ name }) => name).join("; ");
  document.getElementById("found").textContent =
    found.length === 1 ? "" : found.length ? `Which one? ${names}` : "No country here has that name.";
  if (found.length === 1) {
    location.hash = found[0].code;
    document.getElementById(found[0].code).scrollIntoView();
  }
}

function markOnMap() {
  for (const link of document.querySelectorAll("#map a")) {
    link.classList.toggle("chosen", link.getAttribute("href") === location.hash);
  }
}

document.getElementById("finder").addEventListener("submit", search);
// Picking from the list is an input with no typing in it.
box.addEventListener("input", (event) => {
  if (!event.inputType || event.inputType === "insertReplacementText") search(event);
});
window.addEventListener("hashchange", markOnMap);
markOnMap();
