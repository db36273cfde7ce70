"""What HV#C can say: tables 9 to 12 of its specification, and the longest phrase."""

MAX_PHRASE_BYTES = 100

# The finals that each initial takes. A star marks those that may add the r of erhua.
_FINALS = {
    "b": "a* o ai* ei* ao* an* en* ang eng i* ie iao* ian* in* ing u",
    "p": "a* o ai* ei* ao* ou an* en* ang eng i* ie iao* ian* in* ing u",
    "m": "a* o e ai* ei* ao* ou an* en* ang eng i* ie iao* iu ian* in* ing u*",
    "f": "a* o ei* ou an* en* ang eng* u*",
    "d": "a* e* ai* ei* ao* ou* an* en* ang eng ong i ia* ie* iao iu ian* ing u uo ui* uan* un*",
    "t": "a* e* ai* ao* ou* an* ang eng ong i ie* iao* ian* ing u uo* ui* uan* un*",
    "n": "a* e* ai* ei ao* ou an* en ang eng ong i* ie iao* iu* ian* in* iang ing u uo uan v* ve",
    "l": "a* o e* ai* ei ao ou an* ang eng ong i* ia* ie iao* iu* ian* in* iang ing u uo uan un* v* ve",
    "g": "a* e* ai* ei ao* ou* an* en ang eng ong u ua* uo* uai* ui* uan* un* uang",
    "k": "a* e* ai* ei ao* ou* an* en ang eng ong* u ua* uo uai* ui* uan* un* uang",
    "h": "a* e* ai* ei ao* ou* an* en ang eng ong u ua* uo* uai* ui* uan* un* uang",
    "j": "i* ia* ie iao* iu* ian* in* iang ing iong u* ue uan* un*",
    "q": "i* ia* ie iao* iu* ian* in* iang ing iong u* ue uan* un*",
    "x": "i* ia* ie iao* iu ian* in* iang ing iong u* ue uan* un*",
    "zh": "a* e* i ai* ei ao* ou* an* en ang eng ong* u ua* uo uai* ui* uan* un* uang",
    "ch": "a* e* i* ai* ao* ou* an* en* ang eng ong u ua uo* uai ui uan un uang",
    "sh": "a* e* i* ai* ei* ao* ou* an* en* ang eng u ua* uo* uai* ui* uan* un* uang",
    "r": "e* i* ao ou* an en* ang eng ong u uo ui uan* un",
    "z": "a* e i* ai* ei* ao* ou an* en* ang eng ong u uo* ui* uan* un*",
    "c": "a* e i* ai* ao* ou* an* en* ang eng ong u uo* ui uan* un",
    "s": "a* e i* ai* ao ou an* en* ang eng ong u uo* ui uan* un",
    "y": "i* a* e ao ou an* in* ang ing* ong* u* ue uan* un* o",
    "w": "u a* o* ai* ei* an* en* ang* eng",
    "": "a* o* e er ai* ei ao ou an* en ang eng ng",
}
_STARRED = [initial + final for initial, finals in _FINALS.items() for final in finals.split()]

SYLLABLES = frozenset(syllable.rstrip("*") for syllable in _STARRED)
ERHUA = frozenset(syllable[:-1] for syllable in _STARRED if syllable.endswith("*"))
