format: jb-book
root: book/index
parts:
  - caption: I. Foundations
    chapters:
      - file: book/1-foundations/01-chart
      - file: book/1-foundations/02-composition
      - file: book/1-foundations/03-gravity
  - caption: II. Implicit equations
    chapters:
      - file: book/2-implicit/04-dak
      - file: book/2-implicit/05-newton-secant
      - file: book/2-implicit/06-hall-yarborough
  - caption: III. Explicit formulas
    chapters:
      - file: book/3-explicit/07-calculator
      - file: book/3-explicit/08-regression
      - file: book/3-explicit/09-wahba
  - caption: IV. Learned from data
    chapters:
      - file: book/4-learned/10-genetic-programming
      - file: book/4-learned/11-shokir
      - file: book/4-learned/12-tr-krr
      - file: book/4-learned/13-smooth-chart
  - caption: V. Beyond the chart
    chapters:
      - file: book/5-beyond/14-equations-of-state
      - file: book/5-beyond/15-k-values-flash
      - file: book/5-beyond/16-laboratory
      - file: book/5-beyond/17-gravity-equation
  - caption: VI. At work
    chapters:
      - file: book/6-at-work/18-cost-of-error
      - file: book/6-at-work/19-metering
      - file: book/6-at-work/20-choosing
  - caption: Formula sheets and charts
    chapters:
      - file: book/reference/formulas
      - file: book/reference/formulas-correlations
      - file: book/reference/formulas-pseudocriticals
      - file: book/reference/formulas-cubics
      - file: book/reference/formulas-k-values
      - file: book/reference/formulas-laboratory-meter
      - file: book/reference/components
      - file: book/reference/standing-katz
  - caption: Reference
    chapters:
      - file: book/reference/calculator
      - file: book/reference/answers
      - file: book/reference/glossary
      - file: book/reference/symbols
      - file: book/reference/lecturers
      - file: book/reference/catalogue
      - file: book/reference/api
      - file: book/reference/command-line
      - file: book/reference/errata
      - file: book/reference/data
      - file: book/reference/speed
      - file: book/reference/bibliography
      - file: book/reference/subjects
