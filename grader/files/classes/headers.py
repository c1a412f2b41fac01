"""What the usual headers mean, whatever their case, spacing or language."""

import re
import unicodedata

_PEOPLE = {
    "student": "student",
    "sis_id": "student id|id|id number|student number|student no|student id number|sis id"
    "|sis user id|sid|uid|uin|candidate number|matriculation number|registration number"
    "|roll number|roll no|id nummer|matrikelnummer|numéro d identification|número de id",
    "login": "username|login|login id|sis login id|user|user id|netid|anmeldename",
    "email": "email|email address|student email|e mail adresse|adresse de courriel|courriel"
    "|adresse e mail|dirección de correo|correo electrónico|dirección de correo electrónico"
    "|endereço de email|адрес электронной почты",
    "canvas_id": "canvas id|canvas user id",
    "name": "name|full name|student name|first and last name|nom complet|nombre completo",
    "first_name": "first name|given name|forename|vorname|prénom|nombre|nome|имя",
    "last_name": "last name|surname|family name|nachname|nom|nom de famille|apellido s|apellidos"
    "|sobrenome|cognome|фамилия",
}
_ASKING = re.compile(r"(?:please)?(?:whatis|whats|enter|type|write)?your")
_LONGEST = 80


def header_key(header: str) -> str:
    """`Student ID`, `student_id` and `StudentID ` are one header."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", header).casefold())


def header_keys(headers: str) -> frozenset[str]:
    """The keys of several headers, written `one|another`."""
    return frozenset(map(header_key, headers.split("|")))


_KINDS = {key: kind for kind, headers in _PEOPLE.items() for key in header_keys(headers)}


def person_kind(header: str) -> str | None:
    """Which of a student's names or ids a column holds, also when a form asks for it."""
    if len(header) > _LONGEST:
        return None
    for text in (header, re.sub(r"\(.*\)", "", header)):
        key = header_key(text)
        asking = _ASKING.match(key)
        if kind := _KINDS.get(key[asking.end() :] if asking else key):
            return kind
    return None
