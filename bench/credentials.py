"""Hide the passwords and tokens in URIs, before a text is stored or shown."""

import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import quote, unquote

_MARK = "***"
# A password may hold anything, so it reaches to the last @ before the next URI.
_USER = re.compile(
    r"""(?<=://)(
        [^\s/:\[]*: (?!//|\d+\b) (?:(?!://)[^\n@])* (?:@(?:(?!://)\S)*)?   # user:password
      | [^\s/:\[]*: \d (?:(?!://)\S)*  # one that starts like a port, so a space ends it
      | [^\s/?\#]+                     # a token alone
    )(?=@)""",
    re.VERBOSE,
)
# A URI that was taken for a path has lost a slash.
_USER_IN_PATH = re.compile(r"(?<=\w\w:/)[^\s/:]+:\S*(?=@)")
_QUERY = re.compile(r"://[^\s?;&#]*[?;&#]\S*")
_SECRET_PARAMETER = re.compile(
    r"""([?&;\#]
        (?:[\w.-]*(?:token|passw|passphrase|pwd|secret|credential|signature|authoriz)[\w.-]*
          |[\w.-]*(?:key|key_?id|auth)|sig|pass|pw|jwt|code|sas|odbc_connect)
    =)((?:(?!,\w+://)[^&'"]|['"](?=\w))+)""",
    re.VERBOSE | re.IGNORECASE,
)
_SHORTEST_PIECE = 4


def without_credentials(text: str, *, source: str = "") -> str:
    """Return the text with ``***`` for each URI's user and password, and for secrets in its query.

    A library's error may quote a mere piece of a URI. So the secrets of the URIs in `source` are
    hidden wherever they stand.
    """
    if "://" in text:
        text = _USER.sub(_MARK, text)
        text = _QUERY.sub(lambda uri: _SECRET_PARAMETER.sub(rf"\1{_MARK}", uri[0]), text)
    text = _USER_IN_PATH.sub(_MARK, text)
    for piece in sorted(set(_pieces(source)), key=len, reverse=True):
        text = re.sub(rf"(?<![^\W_]){re.escape(piece)}(?![^\W_])", _MARK, text)
    return text


def redacted(value: Any) -> Any:
    """Return a copy of nested lists and dicts, with no credentials in any text or key."""
    if isinstance(value, dict):
        return {redacted(key): redacted(item) for key, item in value.items()}
    if isinstance(value, list):
        return [redacted(item) for item in value]
    return without_credentials(value) if isinstance(value, str) else value


def lacks_credentials(text: str) -> bool:
    """Tell whether credentials were taken out of a text."""
    return "://" in text and (f"://{_MARK}@" in text or f"={_MARK}" in text)


def texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from texts_in(item)


def _pieces(source: str) -> Iterator[str]:
    """Yield each secret, as it is typed or encoded, and the parts that a parser may cut it into."""
    secrets = [user.partition(":")[2] or user for user in _USER.findall(source)]
    for uri in _QUERY.findall(source):
        secrets += [value for _, value in _SECRET_PARAMETER.findall(uri)]
    for secret in secrets:
        forms = [secret, unquote(secret), quote(secret, errors="replace")]
        forms += re.split(r"[\s/?#@:,\\'\"]", secret)
        yield from (form for form in forms if len(form) >= _SHORTEST_PIECE)
