"""Digits into Chinese numerals. Nothing here looks at the context."""

from functools import lru_cache

from zh2hv.normalize.cn2an_loader import load_an2cn

_DIGITS = str.maketrans("0123456789", "零一二三四五六七八九")
_MOST_DIGITS = 12
_MOST_GROUPED_DIGITS = 16  # 千万亿, the highest place that has a name in everyday use.


def one_by_one(digits: str) -> str:
    return digits.translate(_DIGITS)


def dialled(digits: str) -> str:
    """Return digits one by one with 幺, which cannot be misheard as 七."""
    return one_by_one(digits).replace("一", "幺")


@lru_cache(maxsize=4096)
def cardinal(value: int) -> str:
    words = load_an2cn()(str(value))
    if value > 10**8 and 1000 <= value % 10**8 < 10**4:  # cn2an drops the 零 that stands for no 万.
        words = words.replace("亿", "亿零")
    if words.startswith(("二万", "二亿")):
        words = "两" + words[1:]
    return words.replace("二千", "两千")


def count(number: str) -> str:
    """Return a number as it is said before the thing that it counts."""
    return "两" if number == "2" else spoken(number)


def spoken(number: str) -> str:
    """Return the words of anything that patterns.NUMBER matches."""
    whole, point, decimals = number.partition(".")
    digits = whole.replace(",", "")
    words = cardinal(int(digits)) if is_full_number(whole) else one_by_one(digits)
    return f"{words}点{one_by_one(decimals)}" if point else words


def scaled(number: str, letter: str) -> str:
    """Return 1.5w as 一点五万, and 15k as 一万五千."""
    if letter in "wW":
        return count(number) + "万"
    whole, _, decimals = number.replace(",", "").partition(".")
    thousands = (whole + decimals[:3].ljust(3, "0")).lstrip("0") or "0"
    return spoken(f"{thousands}.{decimals[3:]}".rstrip("."))


def label(digits: str) -> str:
    """Return a part of a version or an address: 12 is a number, 301 and 05 are digits."""
    return spoken(digits) if len(digits) <= 2 else dialled(digits)


def fraction(top: int, bottom: int) -> str:
    return f"{cardinal(bottom)}分之{cardinal(top)}"


def is_full_number(whole: str) -> bool:
    """Tell a quantity from a string of digits, which has a leading zero or is too long."""
    if "," in whole:
        return len(whole) - whole.count(",") <= _MOST_GROUPED_DIGITS
    return len(whole) <= _MOST_DIGITS and (whole == "0" or whole[0] != "0")
