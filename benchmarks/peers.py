"""The other tools, as their own docs use them. Run as: python benchmarks/peers.py NAME < text"""

import sys


def bare_pypinyin() -> None:
    from pypinyin import Style, lazy_pinyin

    for line in sys.stdin:
        print(*lazy_pinyin(line.rstrip("\n"), Style.TONE3))


def wetext_chain() -> None:
    import jieba
    from pypinyin import Style, lazy_pinyin
    from wetext import Normalizer

    normalizer = Normalizer(lang="zh", operator="tn")
    for line in sys.stdin:
        print(*lazy_pinyin(jieba.lcut(normalizer.normalize(line.rstrip("\n"))), Style.TONE3))


def cn2an_chain() -> None:
    import cn2an
    import jieba
    from pypinyin import Style, lazy_pinyin

    for line in sys.stdin:
        print(*lazy_pinyin(jieba.lcut(cn2an.transform(line.rstrip("\n"), "an2cn")), Style.TONE3))


if __name__ == "__main__":
    {"pypinyin": bare_pypinyin, "wetext": wetext_chain, "cn2an": cn2an_chain}[sys.argv[1]]()
