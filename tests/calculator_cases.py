"""What a reader might give the calculator: for the tests of its Python, and of its page."""

# One gas, laid out in many ways.
ANALYSES = [
    "C1=85.5, C2=9, CO2=5, C6+=0.5",
    "C1=85,5,C2=9,CO2=5,C6+=0,5",
    "c1: 85,5 %; c2: 9 %; co2: 5 %; c6+: 0,5 %",
    "C1 85.5 C2 9 CO2 5 C6+ .5",
    "Component\tMol %\r\nMethane\t85.500\r\nEthane\t9\r\nCarbon dioxide\t5\r\nHexanes plus\t0.5",
    "Methane\tC1\t85,500\nEthane (C2H6)\t9,000\n\nCO₂\t5\nC6+\t0,5\nTotal\t100,000",
    "name,mole fraction\nC1,0.855\nC2,0.09\nCO2,5E-02\nC6+,0.005\nSum,1",
    "C1\tC2\tCarbon dioxide\tC6+\tTotal\n85,5\t9\t5\t0,5\t100",
    "C1 (mol%),C2 (mol%),CO2 (mol%),C6+ (mol%)\n85.5,9,5,0.5",
    "C1;C2;CO2;C6+\n0,855;0,09;0,05;0,005",
    "C1  C2 CO2 C6+\n85.5%  9% 5% 0.5%",
    "\ufeffGas analysis\nName Mol %\nC1\xa085,5\u202f%\nC2 .... 9\n| CO2 | 5 |\nC6+\u200b 0.5",
    "Name\tWt %\tMol %\tGPM\nC1\t72\t85.5\t\nC2\t14\t9\t2.4\nCO2\t11.6\t5\t\nC6+\t2.4\t0.5\t0.2",
    ";Mole fraction;Mass %\nC1;0,855;72\nC2;0,09;14\nCO2;0,05;11,6\nC6+;0,005;2,4",
]

BAD_ANALYSES = [
    ("C1 90\nC2 10\nSampled on Monday", "“Sampled on Monday” is not understood"),
    ("Component\twt %\nC1 90\nC2 10", "divide each by its molar mass"),
    ("C1 (wt %)\tC2 (wt %)\n80\t20", "divide each by its molar mass"),
    ("Wt %\tMol %\tGPM\nC1\t80\t90\t0\nC2\t20\t10\t2", "is not understood"),
    ("Name\tMol %\tMol %\nC1\t80\t90\nC2\t20\t10", "only one column"),
    ("Name\tMol %\tGPM\nC1\t100\t\nC2\t\t0.2", "“C2” is not understood"),
    ("C1 90 16.04\nC2 10 30.07", "only one column"),
    ("C1 95\nC7+ 5\nMolecular weight of C7+ 140", "the two boxes below"),
    ("C1 95\nC7+ (MW 140) 5", "the two boxes below"),
    ("C1 100\nH2S 4 ppm", "100 ppm by mole is 0.01 mol %"),
    *((f"C1 100\nH2S {none}", "type 0") for none in ("trace", "<0.01", "< 0.01", "N.D.", "-")),
    ("C1 99\nC6 +1", "is not understood"),
    ("C1,90,16\nC2,9,84", "is not understood"),
    ("C1 100\nC2", "“C2” is not understood"),
    ("C1=100, C2=", "is not understood"),
    ("C1=, C2=100", "is not a component"),
    ("C1 99.9\nEthylene 0.1", "“Ethylene” is not a component"),
    ("C1 50\nmethane 50", "C1 is given twice"),
    ("C1 90\nC2 5", "sum to 95, not 100"),
    ("C1 0.9\nC2 0.05", "sum to 0.95, not 1"),
    ("C1 0.9 %\nC2 0.1 %", "sum to 1, not 100"),
    ("C1 90\nC2 9.6\nTotal 100", "total is given as 100"),
    ("C1 105\nC2 -5", "C2 is negative"),
    ("C1\tC2\tC3\n90\t10", "differ in length"),
    ("C1\tC2\tC3\n90\t\t10", "“C2” has no amount"),
    ("C1 98\nC6+ 1\nC7 1", "already includes C7"),
    ("Component mol %", "Type or paste"),
    ("C1 0\n" * 1000, "over 4,000 characters"),
]

_AT = "&p=2000&t=150"
_HEAVY = f"analysis=C1=98,C7%2B=2{_AT}"
# An address, the field at fault, and some words of the complaint.
BAD_INPUTS = [
    (f"gravity={_AT}", "gravity", "empty"),
    (f"gravity=20{_AT}", "gravity", "the gravity is 20 / 28.96"),
    (f"gravity=0.3{_AT}", "gravity", "give its analysis"),
    (f"gravity=0.6&co2=30{_AT}", "gravity", "choose “hydrocarbons”"),
    (f"gravity=0.7&co2=-1{_AT}", "co2", "between 0 and 100"),
    (f"gravity=1.2&co2=60&n2=60{_AT}", "n2", "sum to 120 mol %"),
    (f"gravity=0.7&of=air{_AT}", "of", "“air”"),
    ("gravity=0.7&p=-5&t=150", "p", "tick “Gauge pressure”"),
    ("gravity=0.7&p=-15&t=150&gauge=1", "p", "vacuum"),
    ("gravity=0.7&p=1,500&t=50&units=metric", "p", "1500 or 1.500"),
    ("gravity=0.7&p=2000&t=-500", "t", "-500 °F is at or below absolute zero"),
    ("units=imperial", "units", "try field or metric or si"),
    ("method=dax", "method", "“dax” is not on the menu"),
    ("method=gerg", "method", "GERG-2008 needs Python"),
    ("method=pr", "method", "Peng-Robinson needs an analysis"),
    ("rule=kay", "rule", "Kay needs an analysis"),
    ("rule=kay&method=dak", "rule", "Kay needs an analysis"),
    ("rule=suton", "rule", "“suton” is not on the menu"),
    (_HEAVY, "plus_molar_mass", "needs the molar mass of the plus fraction"),
    (f"{_HEAVY}&plus_molar_mass=20", "plus_molar_mass", "20 is not between"),
    (f"{_HEAVY}&plus_molar_mass=120&method=pr", "plus_gravity", "needs the liquid gravity"),
    (f"{_HEAVY}&plus_molar_mass=120&plus_gravity=45", "plus_gravity", "not degrees API"),
    (f"analysis=C1=100&plus_gravity=0.8{_AT}", "plus_gravity", "no plus fraction"),
    ("ppr=2", "tpr", "empty"),
    ("tpr=1.5&ppr=two", "ppr", "not a number"),
    ("ppr=-1&tpr=1.5", "ppr", "Ppr: -1 is negative"),
    ("ppr=2&tpr=0", "tpr", "Tpr: 0 is not above zero"),
    ("ppr=2&tpr=1.5&method=papa", "correlation", "try papay"),
    *(
        (f"ppr=2&tpr=1.5&method={method}", "correlation", "needs a gas")
        for method in ("best", "gravity_equation", "pr", "gerg")
    ),
]

# An address, and some words of a warning.
WARNED = [
    ("gravity=0.7&p=9000&t=150&method=papay", "outside the range of Papay (Ppr 0.2 to 5"),
    ("gravity=0.7&p=9000&t=150", "Lee-Gonzalez-Eakin viscosity (100 to 340 °F"),
    ("gravity=0.7&p=2000&t=40&method=dak", "“Best available” is more accurate"),
    (f"gravity=0.8&n2=30&method=hy&rule=piper_gravity{_AT}", "N2 0 to 15.7 mol %"),
    ("gravity=1.45&co2=90&p=2000&t=300", "CO2 up to 80 mol %"),
    ("gravity=1.3&p=900&t=0", "turns to DAK"),
    ("gravity=1.3&p=900&t=-100&method=beggs_brill", "Beggs-Brill has no positive real Z here."),
    ("gravity=0.8&co2=20&p=19000&t=150", "our model of viscosity"),
    (f"analysis=C1=90,H2=10{_AT}", "not fitted to gas with H2"),
    (f"analysis=C1=90,He=10&method=gravity_equation{_AT}", "knows no He"),
    ("analysis=C1=90,nC5=10&p=1000&t=120", "inside the two-phase envelope"),
    ("analysis=C3=100&p=200&t=60&method=pr", "stable root is a liquid's"),
    (f"analysis=C1=95,H2O=5{_AT}", "more water than the gas can hold"),
    ("ppr=9&tpr=1.5&method=papay", "outside the range of Papay (Ppr 0.2 to 5"),
    ("ppr=0.5&tpr=0.9", "may not be a gas"),
    ("ppr=14&tpr=1.5&method=papay", "compressibility that is not positive"),
    ("ppr=3&tpr=0.8&method=beggs_brill", "Beggs-Brill has no positive real Z here."),
]
