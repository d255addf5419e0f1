"""Units, column names and instrument settings, in English, Russian and Ukrainian."""

import re
import unicodedata
from typing import NamedTuple

# Russian and Ukrainian units are often typed with look-alike Latin letters, and the reverse.
_BASES = {
    "s": r"s|secs?|seconds?|[сc]|сек|секунд[аыиуі]?|секундах",
    "V": r"v|volts?|[вb]|вольт(?:[ыиа]|ах)?",
    "A": r"a|amps?|amp[eè]res?|а|ампер(?:[ыиа]|ах)?",
    "Hz": r"hz|hertz|гц|sps|(?:sa?|samples?|pts|выб|виб|отсч|відл)\.?/(?:s|sec|second|с)",
}
_PREFIXES = {
    1.0: "",
    1e-12: "p|п|pico|п[иі]ко",
    1e-9: "n|н|nano|нано",
    1e-6: "u|μ|мк|micro|м[иі]кро",
    1e-3: "m|м|milli|милли|мілі",
    1e3: "k|к|kilo|к[иі]ло",
    1e6: "meg|mega|мега",
    1e9: "g|г|giga",
}
_UNITS = [
    (re.compile(f"(?:{prefixes})(?:{spellings})"), base, factor)
    for factor, prefixes in _PREFIXES.items()
    for base, spellings in _BASES.items()
] + [
    (re.compile("min|minutes?|мин|минуты?|хв|хвилини?"), "s", 60.0),
    (re.compile("h|hr|hours?|ч|часы|год|години?"), "s", 3600.0),
]
_QUALIFIER = re.compile(r"(?<=.)[ _]?(rms|p-?p|pk|peak|ac|dc|эфф|еф|скз|[~=])$", re.IGNORECASE)
_RATIO = re.compile(r"[\d ,(\[][mkuµмк]?[VAВА] ?/ ?$")  # before the A of "10 mV/A"
_NAMES = {  # after these, a lone letter is a unit and not a phase
    "V": r".*(?:voltage|напряжени|напруг).*|[uv]\d*|.*\d",
    "A": r".*(?:current|\bток|струм).*|i\d*|.*\d",
    "s": r".*(?:interval|period|step|increment)|dt",
    "Hz": r".*",
}
_OTHER_UNITS = {"Pa", "PA", "NA", "na", "C", "B", "b", "MB", "kB", "GB", "H", "nC", "mC", "uC"}

TIME = re.compile(
    r"t|т|x|x[ -](?:axis|value)|t ?rel|date ?/?time|дата (?:и |і |та )?(?:время|час)|time ?stamps?"
    r"|(?:(?:elapsed|relative|rel\.?|absolute|sample|test) )?time(?: .*)?|elapsed"
    r"|(?:.* )?(?:время|времени|час|часу)(?: .*)?|seconds?|секунд[ыи]"
)
INDEX = re.compile(
    r"x|n|no|nr|#|id|idx|index|sequence|seq|row|count|(?:sample|point|scan)s?(?: ?(?:no|#|number"
    r"|index))?|(?:no?|номер) ?(?:п/п|з/п|п\.п|отсчета|відліку|точки|выборки|вибірки)?"
    r"|(?:номер|no) .*|sample id|reading|[иі]ндекс|отсчет|відлік|точка|выборка|вибірка|unnamed: 0"
)
_SAMPLING = (
    r"(?:дискретизации|дискретизації|выборки|выборок|вибірки|вибірок|опроса|опитування"
    r"|отсчетов|відліків|оцифровки|дискр|квантования|семплирования|записи|запису)"
)
_SETTINGS = {
    "interval": r"(?:sampl(?:e|ing) ?|time ?|x ?)?(?:interval|increment|step)|dt|ts|δt"
    r"|[tx] ?incr?|sampl(?:e|ing) ?(?:period|time)|delta ?[tx]|h ?resolution|time resolution"
    r"|(?:time|interval) (?:between|per) (?:sample|point)s?|sample spacing"
    r"|(?:временной |часовий )?(?:[иі]нтервал|шаг|крок|приращение|приріст|[иі]нкремент)"
    rf"(?: {_SAMPLING}| по времени| времени| часу| за часом| по часу"
    rf"| между (?:отсчетами|выборками|точками)| між (?:відліками|вибірками|точками))?"
    rf"|пер[иі]од {_SAMPLING}",
    "rate": rf"(?:sampl(?:e|ing)|scan|data) ?(?:rate|freq|frequency)|rate|fs|fd|fд"
    rf"|частота {_SAMPLING}|samples per second",
    "start": r"start|start time|[tx] ?0|x ?(?:origin|org|zero|start)|h ?offset|начало|початок|старт"
    r"|начальное время|время начала|початковий час|час початку",
    "count": r"(?:record|memory) length|sample count"
    r"|(?:(?:number|no) of |total |data )?(?:samples|points)"
    r"|(?:количество|число|кол-во|кількість) (?:точек|отсчетов|выборок|точок|відліків|вибірок)",
    "unit": r"(?:(?:vertical|y|v) ?)?units?(?: label)?|единиц[аы](?: измерения)?|ед\. ?изм"
    r"|одиниц[яі](?: виміру| вимірювання)?",
    "time unit": r"(?:horizontal|time|x|h) ?units?|единиц[аы](?: измерения)? времени"
    r"|одиниц[яі](?: виміру)? часу",
    "own unit": r".+ units?|(?:единиц[аы]|одиниц[яі]) .+",
    "name": r"source|channel|trace ?name|канал",
    "other": r"(?:model|serial|firmware|probe|trigger|vertical|horizontal|waveform|instrument"
    r"|device|operator|date|scale|offset|gain|range|coupling|comment|mode|format|модель|прибор"
    r"|прилад|дата|оператор|щуп|масштаб)\b.*",
}


class Unit(NamedTuple):
    """A unit as a multiple of s, V, A or Hz."""

    base: str
    factor: float


def plain(text: str) -> str:
    """Text in the one spelling that the patterns here expect."""
    text = unicodedata.normalize("NFKC", text).casefold().replace("ё", "е").replace("_", " ")
    return " ".join(text.split()).strip(" .:")


def unit_of(text: str) -> Unit | None:
    """The unit that `text` spells, or None."""
    text = _QUALIFIER.sub("", unicodedata.normalize("NFKC", text).strip(" ()[].")[:30])
    text = re.sub("^([mkuμмк]|мк|milli|micro|kilo)[ -]", r"\1", text)  # "m V"
    if text in _OTHER_UNITS:
        return None
    for pattern, base, factor in _UNITS:
        if pattern.fullmatch(text.casefold()):
            mega = (base == "Hz" and factor == 1e-3) or re.fullmatch("[MМ][VВAА]", text)
            return Unit(base, 1e6 if mega else factor)
    return None


def split_unit(title: str) -> tuple[str, str]:
    """A column's title as (name, unit); the unit is "" unless `unit_of` knows it."""
    title = " ".join(title.replace("（", "(").replace("）", ")").split())[:200]
    for pattern in (
        r"(.*)[(\[{<](?:in |в |у )?([^()\[\]]+)[)\]}>](.*)",
        r"(.*[(\[][^()]*)[,;] ?([^,;() ]+)([)\]])",
        r"(.*?)(?:[,;/:]|\bin | в | у | - ) ?([^,;: ]+(?: rms| [AD]C)?)()",
        r"(CH ?\d+)([mkuµ]?[VA])()",
    ):
        found = re.fullmatch(pattern, title, re.IGNORECASE)
        if found:
            name, unit = (found[1].rstrip(" ,") + found[3]).strip(), found[2].strip()
            if unit == "B" and re.search("[а-я]", name):
                unit = "В"
            if unit_of(unit) and _closed(name) and not _RATIO.search(title[: found.start(2)]):
                return name, unit
    # After a space or an underscore, one letter may name a phase or a rail ("Channel A").
    found = re.fullmatch(r"(.+)[ _]([^ _]+)", title)
    # So may a rating name a line ("Feeder 25 kV"), though not a small one ("Rail 1 mV").
    rating = re.search(r"(^|[ ,.])(\d{2,} \S+|\d [kкHГ]\S+)$", title)
    if found and (last := unit_of(found[2])) and not rating and _closed(found[1]):
        name = plain(found[1])
        if len(found[2]) > 1 or TIME.fullmatch(name) or re.fullmatch(_NAMES[last.base], name):
            return found[1], found[2]
    return (title, title) if unit_of(title) and title not in "aAаАвВcс" else (title, "")


def _closed(text: str) -> bool:
    return re.search(r"[(\[][^)\]]*$", text) is None


def setting_of(label: str) -> tuple[str, str] | None:
    """What a label such as "Sample interval (ms)" introduces, and its unit; or None."""
    name, unit = split_unit(label.strip("#%/*: \t"))
    if bracket := re.fullmatch(r"(.+?) ?[(\[](.*)[)\]]", name):
        name, unit = bracket[1], unit or bracket[2]
    name = re.sub(r" (?:dt|δt|fs|fd|fд|ts)$", "", plain(name).rstrip(","))
    for kind, pattern in _SETTINGS.items():
        if re.fullmatch(pattern, name):
            return kind, "" if plain(unit) in ("dt", "fs") else unit
    return None
