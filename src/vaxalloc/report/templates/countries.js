const box = document.getElementById("country");
const wordsOf = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().match(/[a-z]+/g) ?? [];
const plain = (text) => wordsOf(text).join("");
const spellings = {{ by_country.spellings | tojson }};
const countries = [...box.list.options].map((option) => ({ name: option.value, code: option.dataset.code }));

// A whole name, code or word counts first, so "Niger" is one country and "Congo" is two.
function matching(query) {
  const asked = plain(query);
  const whole = countries.filter(
    ({ name, code }) => plain(name) === asked || spellings[asked] === code || wordsOf(name).includes(asked),
  );
  return whole.length ? whole : countries.filter(({ name }) => asked && plain(name).includes(asked));
}

function offer(found) {
  const output = document.getElementById("found");
  output.textContent = found.length === 1 ? "" : found.length ? "Which one?" : "No country here has that name.";
  if (found.length === 1) {
    location.hash = found[0].code;
    document.getElementById(found[0].code).scrollIntoView();
    return;
  }
  for (const { name, code } of found.slice(0, 8)) {
    output.append(Object.assign(document.createElement("a"), { href: `#${code}`, textContent: name }));
  }
}

function markOnMap() {
  for (const link of document.querySelectorAll("#map a")) {
    link.classList.toggle("chosen", link.getAttribute("href") === location.hash);
  }
}

document.getElementById("finder").addEventListener("submit", (event) => {
  event.preventDefault();
  offer(matching(box.value));
});
// Picking from the list is an input with no typing in it.
box.addEventListener("input", (event) => {
  const picked = countries.filter(({ name }) => name === box.value);
  if (picked.length && (!event.inputType || event.inputType === "insertReplacementText")) offer(picked);
});
window.addEventListener("hashchange", markOnMap);
markOnMap();
