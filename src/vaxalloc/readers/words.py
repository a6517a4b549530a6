"""The words by which tables are understood, by meaning and language. They are in lower case, with no accents."""

import re
import unicodedata
from functools import cache, lru_cache

_SHORTEST_PART = 3  # Of a compound word, in letters.
_WORDS = {
    "age": {
        "en": "age, ages, aged, agegrp, agegroup, ageband, agecat",
        "fr": "age, ages",
        "es": "edad, edades, etario",
        "pt": "idade, idades, etaria, etario",
        "de": "alter, altersjahre, altersjahr, altersgruppe, altersgruppen, altersklasse",
        "nl": "leeftijd, leeftijden, leeftijdsgroep, leeftijdsklasse",
        "it": "eta",
    },
    "in a label": {  # Words that change nothing in an age label.
        "en": "years, year, yrs, yr, yo, y, old, olds, of age, from, pop, group",
        "fr": "ans, an, de, revolus",
        "es": "anos, ano, de edad, de",
        "pt": "anos, ano, de idade, de",
        "de": "jahre, jahren, jahr, jahrige, jahriger, jaehrige, von, j",
        "nl": "jaar, jarigen, jarige, van",
        "it": "anni, anno, da, di",
    },
    "years": {
        "en": "years, year, yrs, yr",
        "fr": "ans, an",
        "es": "anos, ano",
        "de": "jahre, jahr",
        "nl": "jaar",
        "it": "anni, anno",
    },
    "months": {
        "en": "months, month, mths, mth, mos, mo",
        "fr": "mois",
        "es": "meses, mes",
        "de": "monate, monaten, monat",
        "nl": "maanden, maand",
        "it": "mesi, mese",
    },
    "weeks": {
        "en": "weeks, week, wks, wk",
        "fr": "semaines",
        "es": "semanas",
        "de": "wochen",
        "nl": "weken",
        "it": "settimane",
    },
    "days": {"en": "days, day", "fr": "jours", "es": "dias", "de": "tage, tagen", "nl": "dagen", "it": "giorni"},
    "to": {
        "en": "to, through, t",
        "fr": "a",
        "es": "a",
        "pt": "a",
        "de": "bis",
        "nl": "tot en met, t/m, tot",
        "it": "a",
    },
    "and": {"en": "and", "fr": "et", "es": "y", "pt": "e", "de": "und", "nl": "en", "it": "e"},
    "and over": {
        "en": "and over, and older, and above, and more, and up, or over, or older, or above, or more, plus, p",
        "fr": "et plus, ou plus, et +, ou +",
        "es": "y mas, o mas, y +, en adelante",
        "pt": "e mais, ou mais, e +, ou +",
        "de": "und mehr, und alter, oder mehr, oder alter, u. alter, u. mehr, und aelter",
        "nl": "of ouder, en ouder, of meer, en meer",
        "it": "e piu, e oltre, o piu, ed oltre",
    },
    "at least": {"en": "ge, at least", "de": "ab", "nl": "vanaf"},
    "over": {
        "en": "over, above, older than, more than, gt",
        "fr": "plus de",
        "es": "mas de, mayores de, mayor de",
        "pt": "mais de",
        "de": "uber",
        "nl": "ouder dan",
        "it": "oltre, piu di",
    },
    "under": {
        "en": "under, less than, below, younger than, lt",
        "fr": "moins de, moins d'",
        "es": "menos de, menores de, menor de",
        "pt": "menos de, menor de, menores de",
        "de": "unter",
        "nl": "jonger dan, minder dan, onder",
        "it": "meno di",
    },
    "and under": {
        "en": "and under, or under, and younger, or younger, or less, and below",
        "fr": "ou moins, et moins",
        "es": "o menos, y menos",
        "pt": "ou menos",
        "de": "und junger",
        "nl": "of jonger",
        "it": "o meno",
    },
    "up to": {"en": "up to, le", "fr": "jusqu'a", "es": "hasta", "pt": "ate", "de": "bis", "it": "fino a"},
    "open class": {
        "en": "open",
        "fr": "ouverte, ouvert",
        "es": "abierto, abierta",
        "pt": "aberto, aberta",
        "de": "offene, offen",
        "it": "aperta",
    },
    "unknown": {
        "en": "unknown, unk, unstated, unspecified, stated, specified",
        "fr": "inconnu, inconnue, declare",
        "es": "desconocida, desconocido, especificado, especificada, consta",
        "pt": "ignorada, ignorado, desconhecida",
        "de": "unbekannt",
        "nl": "onbekend",
        "it": "sconosciuta, indicato",
    },
    "total": {
        "en": "total, totals, all, both, overall, sum, tot",
        "fr": "ensemble, tous, toutes, deux",
        "es": "ambos, todas, todos",
        "pt": "ambos, todas, todos",
        "de": "insgesamt, gesamt, zusammen, summe, alle",
        "nl": "totaal, totale",
        "it": "totale, tutte, tutti",
    },
    "male": {
        "en": "male, males, men, man, boys",
        "fr": "hommes, homme, masculin",
        "es": "hombres, hombre, varones, masculino",
        "pt": "homens, homem, masculino, masculina",
        "de": "mannlich, manner, maennlich",
        "nl": "mannen, man",
        "it": "maschi, maschio, maschile, uomini",
    },
    "female": {
        "en": "female, females, women, woman, girls",
        "fr": "femmes, femme, feminin",
        "es": "mujeres, mujer, femenino",
        "pt": "mulheres, mulher, feminino, feminina",
        "de": "weiblich, frauen",
        "nl": "vrouwen, vrouw",
        "it": "femmine, femmina, femminile, donne",
    },
    "other sex": {"en": "diverse, nonbinary, intersex", "de": "divers"},
    "sex": {
        "en": "sex, sexes, gender, genders",
        "fr": "sexe, sexes, genre",
        "es": "sexo, sexos",
        "pt": "sexo, sexos",
        "de": "geschlecht",
        "nl": "geslacht",
        "it": "sesso",
    },
    "people": {
        "en": "population, pop, people, persons, residents, inhabitants",
        "fr": "population, habitants, personnes, effectif, effectifs",
        "es": "poblacion, habitantes, personas",
        "pt": "populacao, habitantes, pessoas",
        "de": "bevolkerung, bevoelkerung, bevolkerungsstand, einwohner, personen",
        "nl": "bevolking, inwoners, personen",
        "it": "popolazione, abitanti, persone, residenti",
    },
    "count": {
        "en": "value, count, number, n, size, observation, obs",
        "fr": "nombre, valeur",
        "es": "numero, valor",
        "pt": "numero, valor",
        "de": "anzahl, wert",
        "nl": "aantal, waarde",
        "it": "numero, valore",
    },
    "no count": {  # What is measured, where it is not a number of people.
        "en": "%, percent, percentage, pct, share, proportion, ratio, rate, median, mean, average, density, change, "
        "growth, lower, upper, error, moe, cumulative, dependency",
        "fr": "pourcentage, part, taux, median, moyen, rapport",
        "es": "porcentaje, tasa, mediana, media, razon, indice",
        "pt": "percentagem, porcentagem, taxa, mediana, media, razao",
        "de": "prozent, anteil, quote, medianalter, durchschnittsalter",
        "nl": "procent, aandeel, gemiddelde, mediane",
        "it": "percentuale, tasso, mediana, media",
    },
    "filler": {  # Words that do not tell two headings apart.
        "en": "of, the, in, on, at, as, by, and, mid, x, grand, row, col, column, resident, estimated, estimate, "
        "january, july, december, jan, jul, dec, st, s",
        "fr": "de, d, des, du, la, les, au, et, er, janvier, residente",
        "es": "de, las, los, y, enero, residente",
        "pt": "de, as, os, o, e, residente",
        "de": "der, am, und",
        "nl": "van, op, en, januari",
        "it": "di, al, le, e, gennaio, residente",
    },
    "year": {
        "en": "year, time, date, period, ref, reference, yr",
        "fr": "annee, periode, date",
        "es": "ano, anio, periodo, fecha",
        "pt": "ano, periodo, data",
        "de": "jahr, stichtag, zeit, datum",
        "nl": "jaar, perioden, periode",
        "it": "anno, periodo",
    },
    "place": {
        "en": "country, location, region, subregion, area, place, entity, geo, geography, geographic, iso, name, "
        "code, state",
        "fr": "pays, geographie, departement",
        "es": "pais, provincia, provincias, entidad",
        "pt": "pais, regiao, municipio",
        "de": "land, bundesland, gebiet",
        "nl": "land, regio",
        "it": "paese, regione, territorio",
    },
    "of a place": {"en": "or, c, alpha, ref"},
    "identifier": {"en": "id, code, index, codes", "es": "codigo", "de": "schlussel", "it": "codice"},
    "alternative": {  # One of several accounts of the same people, which cannot be added.
        "en": "variant, scenario, projection, version, wave, survey, round",
        "fr": "variante, vague, enquete",
        "es": "variante, escenario, ola, encuesta",
        "pt": "variante, cenario, onda",
        "de": "variante, szenario, welle",
        "nl": "golf, ronde",
        "it": "variante, ondata, indagine",
    },
    "birth": {
        "en": "birth, born, cohort",
        "fr": "naissance",
        "es": "nacimiento",
        "pt": "nascimento",
        "de": "geburtsjahr",
        "nl": "geboortejaar",
        "it": "nascita",
    },
    "thousands": {
        "en": "thousands, ths",
        "fr": "milliers",
        "es": "miles",
        "pt": "milhares",
        "de": "tausend, tsd",
        "nl": "duizenden, duizend",
        "it": "migliaia",
    },
    "millions": {"en": "millions", "es": "millones", "pt": "milhoes", "de": "millionen, mio", "it": "milioni"},
    "about the data": {  # Sheets that hold no table.
        "en": "index, contents, notes, metadata, about, readme, cover, enquiries, definitions, summary",
        "fr": "sommaire, lisez, documentation",
        "de": "inhalt, hinweise",
        "nl": "toelichting, inhoud",
    },
    "rows": {
        "en": "row, rows",
        "fr": "lignes",
        "es": "filas",
        "pt": "linhas",
        "de": "zeilen",
        "nl": "rijen",
        "it": "righe",
    },
    "columns": {
        "en": "column, columns",
        "fr": "colonnes",
        "es": "columnas",
        "pt": "colunas",
        "de": "spalten",
        "nl": "kolommen",
        "it": "colonne",
    },
    "participant": {
        "en": "participant, participants, part, respondent, respondents, contactor, ego, from, "
        "row, i, individual, index",
        "fr": "participant, repondant",
        "es": "participante, encuestado",
        "pt": "participante",
        "de": "teilnehmer, befragte",
        "nl": "deelnemer",
        "it": "partecipante",
    },
    "contact": {
        "en": "contact, contacts, contactee, cotactee, contacted, cont, cnt, alter, to, col, column, j",
        "es": "contacto, contactos",
        "pt": "contato, contacto",
        "de": "kontakt, kontakte",
        "nl": "contacten",
        "it": "contatto, contatti",
    },
    "rate": {
        "en": "contacts, contact, mean, avg, average, rate, estimate, est, value, m, c, "
        "number, daily, per, day, person",
        "fr": "moyenne, moyen",
        "es": "contactos, media",
        "pt": "contatos, media",
        "de": "kontakte, mittelwert",
        "nl": "contacten, gemiddelde",
        "it": "contatti, media",
    },
    "no rate": {
        "en": "lower, upper, low, high, lo, hi, lb, ub, lwr, upr, min, max, ci, sd, se, std, var, variance, error, "
        "n, sample, participants, weight, population, pop, q, quantile"
    },
    "home": {"en": "home, household", "fr": "domicile", "es": "hogar", "pt": "casa", "de": "haushalt", "nl": "thuis"},
    "work": {
        "en": "work, workplace",
        "fr": "travail",
        "es": "trabajo",
        "pt": "trabalho",
        "de": "arbeit",
        "nl": "werk",
        "it": "lavoro",
    },
    "school": {"en": "school", "fr": "ecole", "es": "escuela", "pt": "escola", "de": "schule", "it": "scuola"},
    "other": {
        "en": "other, others, community, transport, leisure, otherplace",
        "fr": "autre, autres",
        "es": "otros",
        "pt": "outros",
        "de": "sonstige",
        "nl": "overig",
        "it": "altro",
    },
    "setting": {"en": "setting, settings, location, locations, place, places, contact, contacts, matrix"},
}


@cache
def words_for(*meanings: str) -> frozenset[str]:
    """The words, in every language, that have any of these meanings."""
    found: set[str] = set()
    for meaning in meanings:
        for listed in _WORDS[meaning].values():
            found.update(listed.split(", "))
    return frozenset(found)


def fold(text: str) -> str:
    """Put text in lower case, with no accents."""
    lower = text.casefold()
    if lower.isascii():
        return lower
    return "".join(char for char in unicodedata.normalize("NFKD", lower) if not unicodedata.combining(char))


@lru_cache(100_000)
def tokens(text: str) -> tuple[str, ...]:
    """The words and numbers of a heading, however they were run together."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)  # PopTotal
    found = re.findall(r"[^\W\d_]+|\d+|%", fold(spaced))
    return tuple(part for word in found for part in _split_compound(word))


def _split_compound(word: str) -> list[str]:
    """Split a word that is made of two known ones, such as poptotal."""
    if word in words_for(*_WORDS):
        return [word]
    known = words_for("people", "male", "female", "total", "age", "place", "sex", "count", "year", "months")
    for cut in range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1):
        if word[:cut] in known and word[cut:] in known:
            return [word[:cut], word[cut:]]
    return [word]


def says(text: str, *meanings: str) -> bool:
    """Whether the text has a word with any of these meanings."""
    return not words_for(*meanings).isdisjoint(tokens(text))


def other_words(text: str, *meanings: str) -> list[str]:
    """The text's words, other than fillers, numbers and those with these meanings."""
    return [word for word in tokens(text) if word not in words_for("filler", *meanings) and not word.isdigit()]


def says_only(text: str, meaning: str, *also_allowed: str) -> bool:
    """Whether the text has a word with this meaning, and no word that means anything else."""
    return says(text, meaning) and not other_words(text, meaning, *also_allowed)
